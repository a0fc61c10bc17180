package tsv

import (
	"slices"
	"testing"
)

func TestRowsSkipCommentsAndLineEnds(t *testing.T) {
	rows := slices.Collect(Rows("# name\tvalue\r\na b\t1.5\r\nc\t-2\n"))
	if len(rows) != 2 || rows[0][0] != "a b" || rows[0].Number(1) != 1.5 || rows[1].Number(1) != -2 {
		t.Errorf("got %q", rows)
	}
}
