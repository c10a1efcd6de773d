// Package registry holds each sample's main function, or its tests, by the sample's name.
package registry

import "testing"

var (
	Programs = map[string]func(){}
	Tests    = map[string][]testing.InternalTest{}
)

// Test adds a test to a sample.
func Test(sample, name string, test func(*testing.T)) {
	Tests[sample] = append(Tests[sample], testing.InternalTest{Name: name, F: test})
}
