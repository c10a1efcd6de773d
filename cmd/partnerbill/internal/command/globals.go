package command

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
)

// globals are the flags that every command has.
type globals struct {
	envFile  string
	encoding input.Encoding
}

func (g *globals) register(root *cobra.Command) {
	root.PersistentFlags().StringVar(&g.envFile, "env-file", "", "read settings from this `file`; the environment wins")
	g.encoding.Register(root)
}

// apply adds the file's settings to the environment, so that they also reach what the libraries read, such as HTTPS_PROXY.
func (g *globals) apply(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("env-file") {
		return nil
	}
	settings, err := input.Of(cmd).Settings(g.envFile)
	if err != nil {
		return fmt.Errorf("--env-file: %w", err)
	}
	for _, s := range slices.Backward(settings) { // since the later of two values counts
		if _, set := os.LookupEnv(s.Name); !set {
			if err := os.Setenv(s.Name, s.Value); err != nil {
				return fmt.Errorf("--env-file: %w", err)
			}
		}
	}
	return nil
}
