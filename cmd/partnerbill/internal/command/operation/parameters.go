package operation

import (
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/wire"
)

// flagValue is what the command line gave for a parameter.
type flagValue struct {
	parameter

	given []string
}

// registerParameter adds p to cmd as a flag. The command's own flags are there already, and keep their names.
func registerParameter(cmd *cobra.Command, p parameter, paging *wire.Paging) *flagValue {
	switch {
	case paging != nil && p.wire == paging.Size:
		p.name = "page-size"
	case cmd.Flags().Lookup(p.name) != nil || slices.Contains([]string{"help", "env-file", "encoding"}, p.name):
		p.name += "-parameter"
	}
	help := strings.ReplaceAll(p.help, "`", "") // pflag takes what stands between those for the value's name
	if len(p.values) > 0 {
		help += " Values: " + strings.Join(p.values, ", ") + "."
	}
	if p.list {
		help += " Takes several, between commas."
	}
	if p.required {
		help += " (required)"
	}
	value := &flagValue{parameter: p}
	flag := cmd.Flags().VarPF(value, p.name, "", help)
	flag.Hidden = paging != nil && p.wire == paging.Parameter // the command moves from page to page itself
	if p.kind == kindBoolean {
		flag.NoOptDefVal = "true"
	}
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(p.name, cobra.FixedCompletions(p.values, cobra.ShellCompDirectiveNoFileComp)))
	return value
}

// Set implements pflag.Value.
func (v *flagValue) Set(text string) error {
	texts := []string{text}
	if v.list {
		texts = strings.Split(text, ",")
	} else {
		v.given = nil
	}
	for _, text := range texts {
		if v.list {
			text = strings.TrimSpace(text)
		}
		plain, err := v.kind.parse(text)
		if err != nil {
			return err
		}
		v.given = append(v.given, plain)
	}
	return nil
}

// Repeatable implements command.Repeatable.
func (v *flagValue) Repeatable() bool { return v.list }

// String implements pflag.Value.
func (v *flagValue) String() string { return strings.Join(v.given, ",") }

// Type implements pflag.Value.
func (v *flagValue) Type() string { return string(v.kind) }

// parse returns text as it is written on the wire.
func (k kind) parse(text string) (string, error) {
	switch {
	case strings.TrimSpace(text) == "": // as a filter it would be left out, and so match everything
		return "", errors.New("it is empty")
	case !utf8.ValidString(text):
		return "", errors.New("it is not UTF-8")
	case k == kindInteger:
		n, err := strconv.ParseInt(text, 10, 64)
		return strconv.FormatInt(n, 10), instead(err, "use a whole number, in digits")
	case k == kindBoolean:
		yes, err := strconv.ParseBool(text)
		return strconv.FormatBool(yes), instead(err, "use true or false")
	case k == kindDate:
		_, err := time.Parse(time.DateOnly, text)
		return text, instead(err, "use a date such as 2026-11-30")
	case k == kindNumber:
		return text, instead(json.Unmarshal([]byte(text), new(json.Number)), "use a number such as 12.50")
	}
	return text, nil
}

func instead(err error, advice string) error {
	if err != nil {
		return errors.New(advice)
	}
	return nil
}

// json encodes what parse has returned.
func (k kind) json(plain string) string {
	if k != kindString && k != kindDate {
		return plain
	}
	quoted, _ := json.Marshal(plain) //nolint:errchkjson // text always encodes
	return string(quoted)
}

func (v *flagValue) json() json.RawMessage {
	if !v.list {
		return json.RawMessage(v.kind.json(v.given[0]))
	}
	var items []string
	for _, plain := range v.given {
		items = append(items, v.kind.json(plain))
	}
	return json.RawMessage("[" + strings.Join(items, ",") + "]")
}

// isZero reports whether the library would take the value for one that is not set.
func (v *flagValue) isZero() bool {
	return !v.list && (v.kind == kindBoolean && v.given[0] == "false" || v.kind == kindInteger && v.given[0] == "0")
}
