package command

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// Repeatable is a flag's value that says whether it takes the flag more than once. pflag's slices do so without it.
type Repeatable interface{ Repeatable() bool }

// checkFlags refuses the words that pflag would read as something else than their author meant.
// It sets no flag, and leaves every other mistake to cobra.
func checkFlags(cmd *cobra.Command, words []string) error {
	cmd.InitDefaultHelpFlag() // which also adds the flags that cmd inherits
	flags := pflag.NewFlagSet("", pflag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.AddFlagSet(cmd.Flags())
	if err := checkValues(flags, words); err != nil {
		return err
	}
	return checkRepeats(flags, words)
}

// checkValues refuses a flag in the place of a value. A variable that is not set leaves "--key --dry-run".
// cmd/partnerbill/root_test.go tries that on each flag of each command, and sees that nothing is bought.
func checkValues(flags *pflag.FlagSet, words []string) error {
	for i := 0; i+1 < len(words) && words[i] != "--"; i++ {
		err := flags.ParseAll(words[i:i+1], func(*pflag.Flag, string) error { return nil })
		if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
			if i++; isFlag(flags, words[i]) {
				return fmt.Errorf("--%s needs a value, and %s is a flag: is a variable empty? If that is the value, write --%[1]s=%[2]s",
					bare.GetFlag().Name, words[i])
			}
		}
	}
	return nil
}

// longFlag also matches one that is misspelled, or is another command's.
var longFlag = regexp.MustCompile(`^--([a-z][a-z0-9_-]*(=|$)|$)`)

// isFlag is false for "-", for a negative number, and for an id that starts with a hyphen, as some of Zoom's do.
func isFlag(flags *pflag.FlagSet, word string) bool {
	name, _, _ := strings.Cut(word, "=")
	letters, isShort := strings.CutPrefix(name, "-")
	for i := range len(letters) {
		isShort = isShort && flags.ShorthandLookup(letters[i:i+1]) != nil
	}
	return isShort && letters != "" || longFlag.MatchString(word)
}

// checkRepeats refuses two values for a flag that holds one, of which pflag would drop the first.
func checkRepeats(flags *pflag.FlagSet, words []string) (problem error) {
	given := map[*pflag.Flag]string{}
	_ = flags.ParseAll(words, func(flag *pflag.Flag, value string) error {
		if on, err := strconv.ParseBool(value); err == nil && flag.Value.Type() == "bool" {
			value = strconv.FormatBool(on)
		}
		if earlier, ok := given[flag]; ok && earlier != value && !isRepeatable(flag.Value) {
			problem = fmt.Errorf("--%s is given twice, as %.40q and as %.40q, and takes one value", flag.Name, earlier, value)
		}
		given[flag] = value
		return problem
	})
	return problem
}

func isRepeatable(value pflag.Value) bool {
	_, isSlice := value.(pflag.SliceValue)
	own, ok := value.(Repeatable)
	return isSlice || ok && own.Repeatable()
}

// readZerosAsPadding makes "030" thirty in every flag of cmd and below it, where pflag would read an octal number.
func readZerosAsPadding(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if kind := strings.TrimRight(flag.Value.Type(), "0123456789"); kind == "int" || kind == "uint" {
			flag.Value = paddedNumber{flag.Value}
		}
	})
	for _, child := range cmd.Commands() {
		readZerosAsPadding(child)
	}
}

type paddedNumber struct{ pflag.Value }

var padding = regexp.MustCompile(`^([+-]?)0[0_]*(\d)`)

func (n paddedNumber) Set(text string) error {
	if n.Value.Set(padding.ReplaceAllString(text, "$1$2")) != nil {
		return errors.New("use a whole number, in digits")
	}
	return nil
}
