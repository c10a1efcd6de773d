// Package generated tests what specgen writes: that the generated packages avoid oapi-codegen's traps and, with the build
// tag integration, that a change to a spec reaches them with no edit by hand and breaks no caller.
package generated
