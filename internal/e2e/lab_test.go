package e2e

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"critlab/internal/tutorials"
)

// lab is a running "critlab lab".
type lab struct {
	cmd     *exec.Cmd
	address *url.URL // as printed, with the token
}

func (p product) startLab(t *testing.T) lab {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	must(t, err)
	port := listener.Addr().(*net.TCPAddr).Port
	listener.Close()

	log, err := os.CreateTemp(scratch, "lab-*.log")
	must(t, err)
	args := append([]string{"lab", t.TempDir()}, p.labFlags...)
	cmd := p.command(t, p.binary, append(args, "--", "--no-browser", fmt.Sprint("--port=", port))...)
	cmd.Stderr = log
	stdout, err := cmd.StdoutPipe()
	must(t, err)
	must(t, cmd.Start())
	l := lab{cmd: cmd}
	t.Cleanup(func() {
		_ = cmd.Process.Kill() // it may have ended already
		_, _ = io.Copy(io.Discard, stdout)
		_ = cmd.Wait()
		log.Close()
		if text, _ := os.ReadFile(log.Name()); t.Failed() {
			t.Logf("critlab lab said:\n%s", text)
		}
	})
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		if line := strings.TrimSpace(lines.Text()); strings.HasPrefix(line, "http://") {
			l.address, err = url.Parse(line)
			must(t, err)
			return l
		}
	}
	t.Fatal("critlab lab printed no address")
	return l
}

func (l lab) request(t *testing.T, method, path, query string) (status int, body []byte) {
	t.Helper()
	target := url.URL{Scheme: "http", Host: l.address.Host, Path: path, RawQuery: query}
	request, err := http.NewRequestWithContext(t.Context(), method, target.String(), nil)
	must(t, err)
	response, err := http.DefaultClient.Do(request)
	must(t, err)
	defer response.Body.Close()
	body, err = io.ReadAll(response.Body)
	must(t, err)
	return response.StatusCode, body
}

// startKernel starts the default kernel, and returns its connection file.
func (l lab) startKernel(t *testing.T) string {
	t.Helper()
	var kernel struct{ ID, Name string }
	_, body := l.request(t, http.MethodPost, "/api/kernels", l.address.RawQuery)
	if err := json.Unmarshal(body, &kernel); err != nil || kernel.Name != "critlab" {
		t.Fatalf("starting the default kernel: got %s, want critlab", body)
	}
	path := filepath.Join(scratch, "runtime", "kernel-"+kernel.ID+".json")
	_, err := os.Stat(path)
	must(t, err)
	return path
}

func eventually(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !happened(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("waited in vain until %s", what)
		}
	}
}

func (l lab) checkStopped(t *testing.T, connectionFile string) {
	t.Helper()
	eventually(t, "JupyterLab stopped its kernel", func() bool {
		_, err := os.Stat(connectionFile)
		return err != nil
	})
	eventually(t, "JupyterLab closed its port", func() bool {
		connection, err := net.Dial("tcp", l.address.Host)
		if err == nil {
			connection.Close()
		}
		return err != nil
	})
}

func TestLabNeedsItsTokenAndStopsOnInterrupt(t *testing.T) {
	t.Parallel()
	p := installed(t)
	config := t.TempDir()
	lax := `{"ServerApp": {"ip": "localhost"}, "IdentityProvider": {"token": ""}}`
	must(t, os.WriteFile(filepath.Join(config, "jupyter_server_config.json"), []byte(lax), 0o644))
	p.env = append(slices.Clone(p.env), "JUPYTER_CONFIG_DIR="+config)

	l := p.startLab(t)
	if l.address.Hostname() != "127.0.0.1" || l.address.Path != "/lab/tree/"+tutorials.StartPage {
		t.Errorf("got %s, want the start page on 127.0.0.1", l.address)
	}
	for query, want := range map[string]int{"": http.StatusForbidden, l.address.RawQuery: http.StatusOK} {
		if got, _ := l.request(t, http.MethodGet, "/api/contents/"+tutorials.StartPage, query); got != want {
			t.Errorf("with the query %q: got status %d, want %d", query, got, want)
		}
	}
	if runtime.GOOS == "windows" {
		return // one process cannot be sent a Ctrl-C
	}
	connectionFile := l.startKernel(t)
	must(t, l.cmd.Process.Signal(os.Interrupt))
	must(t, l.cmd.Wait())
	l.checkStopped(t, connectionFile)
}

func TestJupyterLabStopsWhenCritlabIsKilled(t *testing.T) {
	t.Parallel()
	l := installed(t).startLab(t)
	connectionFile := l.startKernel(t)
	must(t, l.cmd.Process.Kill())
	l.checkStopped(t, connectionFile)
}
