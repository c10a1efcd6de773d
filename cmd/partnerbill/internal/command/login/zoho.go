package login

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/exit"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/input"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/output"
	"github.com/partnerbill/partnerbill/cmd/partnerbill/internal/terminal"
	"github.com/partnerbill/partnerbill/gen/zohomail"
	"github.com/partnerbill/partnerbill/wrappers/api"
	"github.com/partnerbill/partnerbill/wrappers/zoho"
)

type flags struct{ region, save string }

func newZohoCommand() *cobra.Command {
	var f flags
	cmd := &cobra.Command{
		Use:   "zoho",
		Short: "Turn the code of a Zoho self client into a refresh token",
		Long: instructions(zoho.US) + `
In China, the console is ` + zoho.CN.ConsoleURL() + `.

It asks for what the settings ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET and ZOHO_CODE
do not give. Without a terminal, the code may come on standard input. No flag
takes a secret, since others can see a command line.

It prints ZOHO_REFRESH_TOKEN=…, or with --save keeps all of Zoho's settings in
a file for --env-file. The file's other lines stay, and only you can read it
(on Windows, whoever can read its folder: keep it inside your profile).`,
		Example: `  partnerbill login zoho --save .env
  partnerbill doctor --env-file .env

  # In a script, with the client's id and secret in client.env:
  partnerbill login zoho --env-file client.env --save .env < code.txt`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	cmd.Flags().StringVar(&f.region, "region", "", "Zoho `region`: "+strings.Join(regions(), ", "))
	cmd.Flags().StringVar(&f.save, "save", "", "keep the settings in this `file`, and print no secret")
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("region", cobra.FixedCompletions(regions(), cobra.ShellCompDirectiveNoFileComp)))
	return cmd
}

func instructions(region zoho.Region) string {
	text := `1. Open ` + region.ConsoleURL() + ` as your Zoho Mail administrator,
   and add a Self Client. Its tab Client Secret has the client's id and secret.
2. On its tab Generate Code, enter these scopes:

` + strings.Join(scopes(false), ",") + "\n\n"
	if writes := scopes(true); len(writes) > 0 {
		text += "   They only read. To make changes as well, add:\n\n" + strings.Join(writes, ",") + "\n\n"
	}
	return text + `   If you are no Zoho partner, leave out the scopes with "partner" in them.
3. Create the code. It works once, and for three minutes unless you chose more.
`
}

// scopes returns the narrowest scope of each operation that writes, or of each that reads.
func scopes(write bool) []string {
	var names []string
	for _, op := range zohomail.Operations() {
		if op.Write == write {
			names = append(names, op.Scopes[0])
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (f flags) run(cmd *cobra.Command) error {
	if cmd.Flags().Changed("save") { // before the code, which works once, is used
		if err := checkSave(input.Of(cmd), f.save); err != nil {
			return exit.With(exit.Usage, fmt.Errorf("--save: %w", err))
		}
	}
	a, err := gather(cmd, f.region)
	if err != nil {
		return exit.With(exit.Usage, err)
	}
	var options []api.Option
	if url := setting("ZOHO_TOKEN_URL"); url != "" {
		options = append(options, api.WithTokenURL(url))
	}
	token, err := zoho.ExchangeCode(cmd.Context(), a.region, a.clientID, a.clientSecret, a.code, options...)
	if errors.Is(err, api.ErrInvalid) {
		return exit.With(exit.Usage, err)
	} else if err != nil {
		return err
	}
	return f.deliver(cmd, a, input.Setting{Name: "ZOHO_REFRESH_TOKEN", Value: token})
}

// deliver prints the token if it cannot be saved, since its code cannot be used again.
func (f flags) deliver(cmd *cobra.Command, a answers, token input.Setting) error {
	var unsaved error
	if f.save != "" {
		unsaved = save(input.Of(cmd), f.save, append(a.settings(), token))
		if unsaved == nil {
			cmd.PrintErrf("Saved in %s. Check it with: partnerbill doctor --env-file %[1]s\n", f.save)
			warnOfOverrides(cmd, append(a.settings(), token))
			return nil
		}
	}
	if _, err := fmt.Fprintln(cmd.OutOrStdout(), token.Line()); err != nil {
		return fmt.Errorf("writing the token: %w", err)
	}
	cmd.PrintErrf("Keep this token secret. Set it beside ZOHO_CLIENT_ID, ZOHO_CLIENT_SECRET and ZOHO_REGION=%s.\n", a.region)
	if unsaved != nil {
		return exit.With(exit.Failed, fmt.Errorf("the token was printed, since it could not be saved: %w", unsaved))
	}
	return nil
}

// warnOfOverrides tells of an old value in the environment, which would win over the file's.
func warnOfOverrides(cmd *cobra.Command, saved []input.Setting) {
	if cmd.Flags().Changed("env-file") { // whose values are in the environment by now
		return
	}
	for _, s := range saved {
		if _, set := os.LookupEnv(s.Name); set && !strings.EqualFold(setting(s.Name), s.Value) {
			terminal.For(cmd.ErrOrStderr()).Warnings().Warn("your environment has another " + s.Name + ", which wins over the file's: unset it")
		}
	}
}

func checkSave(files input.Files, path string) error {
	if info, err := os.Stat(path); path == "-" || output.IsStream(path) || err == nil && info.IsDir() {
		return errors.New("give a file's name")
	}
	if err := output.CheckFile(path); err != nil {
		return err
	}
	_, err := files.WithSettings(path)
	return err
}

func save(files input.Files, path string, settings []input.Setting) error {
	text, err := files.WithSettings(path, settings...)
	if err != nil {
		return err
	}
	return output.ReplaceFile(path, output.Private, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}
