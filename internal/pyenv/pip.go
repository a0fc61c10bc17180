package pyenv

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

const shownErrorLines = 12

var (
	errNoMatch = errors.New("no ready-built package fits this Python and system")

	networkFailure = regexp.MustCompile(`NewConnectionError|NameResolutionError|ConnectTimeoutError|ReadTimeoutError|` +
		`ProxyError|SSLError|ProtocolError|[Ff]ailed to (connect|resolve|establish)|[Cc]onnection (broken|refused)`)
	matchFailure = regexp.MustCompile(`No matching distribution|ResolutionImpossible`)
)

func (e Env) install(ctx context.Context, dir string, requirements []string, progress io.Writer) error {
	pins := filepath.Join(dir, "pins.txt")
	if err := os.WriteFile(pins, []byte(e.Pins), 0o644); err != nil {
		return err
	}
	err := pipInstall(ctx, dir, append([]string{"--constraint", pins}, requirements...), progress)
	if errors.Is(err, errNoMatch) {
		// A Python newer than the pins has no wheels for the compiled ones.
		fmt.Fprintln(progress, "The pinned versions are not all built for this Python; trying the nearest that are.")
		err = pipInstall(ctx, dir, requirements, progress)
	}
	return err
}

func pipInstall(ctx context.Context, dir string, args []string, progress io.Writer) error {
	// Wheels alone need no compiler. Python compiles what it imports, later.
	pip := exec.CommandContext(ctx, interpreter(dir), append([]string{
		"-I", "-u", "-m", "pip", "install", "--only-binary", ":all:", "--no-compile",
		"--no-user", "--no-input", "--disable-pip-version-check", "--progress-bar", "off", "--retries", "3",
	}, args...)...)
	var stderr bytes.Buffer
	pip.Stderr = &stderr
	stdout, err := pip.StdoutPipe()
	if err != nil {
		return err
	}
	if err := pip.Start(); err != nil {
		return err
	}
	reportProgress(stdout, progress)
	err = pip.Wait()
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err != nil {
		return explainFailure(err, stderr.String())
	}
	return nil
}

// reportProgress boils pip's output down to a line for each package.
func reportProgress(pipOutput io.Reader, progress io.Writer) {
	fetched := 0
	for lines := bufio.NewScanner(pipOutput); lines.Scan(); {
		if requirement, ok := strings.CutPrefix(lines.Text(), "Collecting "); ok {
			fetched++
			fmt.Fprintf(progress, "  %3d  fetching %s\n", fetched, packageNames([]string{requirement})[0])
		} else if strings.HasPrefix(lines.Text(), "Installing collected packages") {
			fmt.Fprintln(progress, "       unpacking")
		}
	}
	_, _ = io.Copy(io.Discard, pipOutput) // pip must not block after an overlong line
}

func explainFailure(exit error, stderr string) error {
	lines := strings.Split(strings.TrimSpace(stderr), "\n")
	// pip reports an unreachable index as a missing package, after its retries.
	for i := len(lines) - 1; i >= 0; i-- {
		if networkFailure.MatchString(lines[i]) {
			return fmt.Errorf("%w: connect to the network (behind a proxy or mirror, set HTTPS_PROXY or PIP_INDEX_URL) "+
				"and run this again; later runs need no network.\npip said: %s", ErrNoNetwork, strings.TrimSpace(lines[i]))
		}
	}
	tail := strings.Join(lines[max(0, len(lines)-shownErrorLines):], "\n")
	if matchFailure.MatchString(stderr) {
		return fmt.Errorf("%w: check pip's index settings, or set %s to another Python.\npip said: %s", errNoMatch, PythonVariable, tail)
	}
	return fmt.Errorf("pip failed (%w); run this again once the cause is mended.\npip said: %s", exit, tail)
}
