// Package tracing shows, in its examples, how to get OpenTelemetry spans and metrics from a client.
package tracing
