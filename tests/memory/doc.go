// Package memory measures the memory that long lists and large files take. The comparison with other clients is in tools/bench.
package memory
