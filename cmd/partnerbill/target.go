package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/config"
	"github.com/partnerbill/partnerbill/sandbox"
)

// target is the flag --sandbox, which chooses between the vendors and the built-in data.
type target struct{ sandbox bool }

func (t *target) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&t.sandbox, "sandbox", false, "use built-in data, with no credentials")
}

// settings returns the environment's settings, or those of a new sandbox. Call release when done with them.
func (t target) settings() (s config.Settings, release func(), err error) {
	if t.sandbox {
		sb := sandbox.New()
		return config.Sandbox(sb), sb.Close, nil
	}
	s, err = config.Load(os.Getenv)
	return s, func() {}, err
}
