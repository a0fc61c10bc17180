package progen

import (
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"critlab/kernel/internal/cell"
)

func TestTheManualsExamplesGiveWhatTheySay(t *testing.T) {
	page, err := os.ReadFile("../../../docs/go-in-a-cell.md")
	if err != nil {
		t.Fatal(err)
	}
	session, err := cell.New()
	if err != nil {
		t.Fatal(err)
	}
	defer session.Close()
	examples := regexp.MustCompile("(?s)```go(.*?)```").FindAllStringSubmatch(string(page), -1)
	if len(examples) == 0 {
		t.Fatal("no examples")
	}
	promise := regexp.MustCompile(`// => ([^\r\n]*)`)
	for _, example := range examples {
		var want strings.Builder
		for _, line := range promise.FindAllStringSubmatch(example[1], -1) {
			fmt.Fprintln(&want, line[1])
		}
		got := capture(t, func() error {
			result, err := session.Run(t.Context(), example[1])
			for _, value := range result.Values {
				fmt.Println(value)
			}
			return err
		})
		if got.Err != nil || got.Output != want.String() {
			t.Errorf("%s\n%s", example[1], difference(got, Outcome{Output: want.String()}))
		}
	}
}
