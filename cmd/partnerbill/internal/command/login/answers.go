package login

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

func regions() (names []string) {
	for _, region := range zoho.Regions() {
		names = append(names, string(region))
	}
	return names
}

// answers are what an exchange needs from the user.
type answers struct {
	region                       zoho.Region
	clientID, clientSecret, code string
}

func (a answers) settings() []input.Setting {
	return []input.Setting{
		{Name: "ZOHO_REGION", Value: string(a.region)},
		{Name: "ZOHO_CLIENT_ID", Value: a.clientID},
		{Name: "ZOHO_CLIENT_SECRET", Value: a.clientSecret},
	}
}

func setting(name string) string { return strings.TrimSpace(os.Getenv(name)) }

// gather takes from the settings what they have. It asks a terminal for the rest, and anything else only for the code.
func gather(cmd *cobra.Command, region string) (a answers, err error) {
	a = answers{clientID: setting("ZOHO_CLIENT_ID"), clientSecret: setting("ZOHO_CLIENT_SECRET"), code: setting("ZOHO_CODE")}
	if region = cmp.Or(region, setting("ZOHO_REGION")); region != "" {
		if a.region, err = zoho.ParseRegion(region); err != nil {
			return a, err
		}
	}
	if prompt := (terminal.Prompt{In: cmd.InOrStdin(), Out: cmd.ErrOrStderr()}); !prompt.Interactive() {
		err = a.readCode(input.Of(cmd))
	} else if err = a.ask(cmd.Context(), prompt); errors.Is(err, io.EOF) {
		err = errors.New("the input ended before all was answered")
	}
	a.region = cmp.Or(a.region, zoho.US)
	return a, err
}

func (a *answers) readCode(files input.Files) error {
	if a.clientID == "" || a.clientSecret == "" {
		return fmt.Errorf("there is no terminal to ask: set ZOHO_CLIENT_ID and ZOHO_CLIENT_SECRET, or use --env-file\n\n%s", instructions(a.region))
	}
	if a.code != "" {
		return nil
	}
	text, err := files.Text("-")
	if a.code = strings.TrimSpace(text); err == nil && a.code == "" {
		return fmt.Errorf("there is no code: set ZOHO_CODE, or give it on standard input\n\n%s", instructions(a.region))
	}
	return err
}

// ask leaves the code for last, since it expires.
func (a *answers) ask(ctx context.Context, p terminal.Prompt) (err error) {
	for a.region == "" && a.code == "" {
		answer, err := p.Ask(ctx, "Region ("+strings.Join(regions(), ", ")+") [US]")
		if err != nil {
			return err
		}
		a.region, _ = zoho.ParseRegion(cmp.Or(answer, string(zoho.US))) // a wrong one is asked for again
	}
	if a.code == "" {
		_, _ = fmt.Fprintln(p.Out, instructions(a.region)) // the prompts fail if this does
	}
	for a.clientID == "" && err == nil {
		a.clientID, err = p.Ask(ctx, "Client id")
	}
	for a.clientSecret == "" && err == nil {
		a.clientSecret, err = p.AskSecret(ctx, "Client secret")
	}
	for a.code == "" && err == nil {
		a.code, err = p.AskSecret(ctx, "Code")
	}
	return err
}
