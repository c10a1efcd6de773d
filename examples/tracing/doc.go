// Package tracing shows, in its example, how to name an OpenTelemetry span after the operation that it stands for.
package tracing
