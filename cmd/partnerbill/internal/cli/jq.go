package cli

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/itchyny/gojq"
	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
)

// JQ is the flag --jq, and prints replies.
type JQ struct {
	filter string
	code   *gojq.Code
}

// Register adds the flag to cmd.
func (o *JQ) Register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&o.filter, "jq", "q", "", "print what this jq `filter` makes of the JSON")
}

// Filters reports whether --jq is set.
func (o *JQ) Filters() bool { return o.code != nil }

func (o *JQ) compile(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("jq") {
		return nil
	}
	query, err := gojq.Parse(o.filter)
	if err == nil {
		o.code, err = gojq.Compile(query)
	}
	if err != nil {
		return exit.With(exit.Usage, fmt.Errorf("--jq: %w", err))
	}
	return nil
}

// Print writes a reply's body, indented or through the filter. A filter that fails prints nothing, and so does an empty body.
func (o *JQ) Print(cmd *cobra.Command, body []byte) error {
	if body = TrimBody(body); len(body) == 0 {
		return nil
	}
	text := indent(body) + "\n"
	if o.Filters() {
		var err error
		if text, err = o.run(cmd.Context(), body, terminal.Is(cmd.OutOrStdout())); err != nil {
			return fmt.Errorf("--jq: %s", terminal.Line(err.Error()))
		}
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return err
}

// TrimBody returns a body without the spaces around it, and without a byte-order mark.
func TrimBody(body []byte) []byte { return bytes.TrimSpace(bytes.TrimPrefix(body, []byte("\uFEFF"))) }

// indent keeps every name, digit and escape, and their order.
func indent(body []byte) string {
	var out bytes.Buffer
	if json.Indent(&out, TrimBody(body), "", "  ") != nil { // a vendor may answer "OK"
		return terminal.Line(string(body))
	}
	return terminal.EscapeJSON(out.String())
}

// run gives each result a line: text without its quotation marks, and anything else as JSON.
func (o *JQ) run(ctx context.Context, body []byte, onTerminal bool) (string, error) {
	decoder := json.NewDecoder(bytes.NewReader(body))
	decoder.UseNumber() // which gojq passes on digit for digit
	var document any
	if err := decoder.Decode(&document); err != nil {
		return "", fmt.Errorf("the reply is not JSON: %w", err)
	}
	var out strings.Builder
	for results := o.code.RunWithContext(ctx, document); ; {
		value, more := results.Next()
		if !more {
			return out.String(), nil
		}
		switch value := value.(type) {
		case error:
			if halt, ok := errors.AsType[*gojq.HaltError](value); ok && halt.ExitCode() == 0 {
				return out.String(), nil
			}
			return "", value
		case string:
			if onTerminal {
				value = terminal.Lines(value)
			}
			out.WriteString(value + "\n")
		default:
			encoded, err := gojq.Marshal(value)
			if err != nil {
				return "", err
			}
			if onTerminal {
				out.WriteString(indent(encoded) + "\n")
			} else {
				out.WriteString(terminal.EscapeJSON(string(encoded)) + "\n")
			}
		}
	}
}
