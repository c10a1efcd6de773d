package config

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/sandbox"
)

// Target is the flag --sandbox, which chooses between the vendors and the built-in data.
type Target struct{ sandbox bool }

// Register adds the flag to cmd.
func (t *Target) Register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&t.sandbox, "sandbox", false, "use built-in data, with no credentials")
}

// Settings returns the environment's settings, or those of a new sandbox. Call release when done with them.
func (t Target) Settings() (s Settings, release func(), err error) {
	if t.sandbox {
		sb := sandbox.New()
		return Sandbox(sb), sb.Close, nil
	}
	s, err = Load(os.Getenv)
	return s, func() {}, err
}
