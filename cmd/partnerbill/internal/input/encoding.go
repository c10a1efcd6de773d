package input

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
)

const encodingFlag = "encoding"

// Windows calls its East Asian encodings by number, which neither index does.
var codePages = map[string]string{"cp932": "shift_jis", "cp936": "gbk", "cp949": "euc-kr", "cp950": "big5", "cp874": "windows-874"}

// Encoding is the value of the flag --encoding. Without one, a file's encoding is worked out from its bytes.
type Encoding struct {
	name  string
	codec encoding.Encoding
}

// Register adds the flag to root and all its commands, where [Of] finds it.
func (e *Encoding) Register(root *cobra.Command) {
	root.PersistentFlags().Var(e, encodingFlag, "`name` of your files' encoding, if not UTF-8 or UTF-16")
	usual := []string{"windows-1252", "windows-1250", "windows-1251", "gbk", "big5", "shift_jis", "cp949", "macintosh"}
	cobra.CheckErr(root.RegisterFlagCompletionFunc(encodingFlag, cobra.FixedCompletions(usual, cobra.ShellCompDirectiveNoFileComp)))
}

// Set implements pflag.Value.
func (e *Encoding) Set(name string) error {
	name = strings.ToLower(strings.TrimSpace(name))
	label := name
	if known, ok := codePages[name]; ok {
		label = known
	}
	codec, err := htmlindex.Get(label)
	if err != nil {
		codec, _ = ianaindex.IANA.Encoding(label) // it adds the code pages of DOS
	}
	if codec == nil || codec == encoding.Replacement {
		return errors.New("use a name such as windows-1251, gbk, shift_jis or cp949")
	}
	*e = Encoding{name, codec}
	return nil
}

// String implements pflag.Value.
func (e *Encoding) String() string { return e.name }

// Type implements pflag.Value.
func (*Encoding) Type() string { return "encoding" }
