package corpus

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/gauntlet/gauntlet/internal/number"
	"github.com/gauntlet/gauntlet/internal/text"
)

var (
	decimalComma = regexp.MustCompile(`^[-+]?\d+,\d+([eE][-+]?\d+)?$`)
	thousands    = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[,.]\d{3}$`)
	// grouped holds, for each way of grouping digits, the numbers that can mean nothing else.
	grouped = map[string]*regexp.Regexp{
		",":               regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(,\d{3}|\.\d+)$`),
		".":               regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(\.\d{3}|,\d+)$`),
		"' \u00a0\u202f’": regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ \x{a0}\x{202f}'’]\d{3})+([.,]\d+)?$`),
	}
)

func ungroup(cell string) string {
	for marks, pattern := range grouped {
		if len(cell) > 4 && pattern.MatchString(cell) {
			return strings.Join(strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(marks, r) }), "")
		}
	}
	return cell
}

// settleNumbers turns decimal commas into points. A mark before three digits is
// decimal only where another number shows that it is.
func settleNumbers(rows []tableRow, columns []string, commaPlace bool) error {
	var commas, points bool
	for _, r := range rows {
		for c, cell := range r.cells[:min(len(r.cells), 2)] {
			cell = ungroup(cell)
			if r.cells[c] = cell; !thousands.MatchString(cell) {
				commas, points = commas || decimalComma.MatchString(cell), points || strings.Contains(cell, ".")
			}
		}
	}
	for _, r := range rows {
		for c, cell := range r.cells[:min(len(r.cells), 2)] {
			comma := strings.Contains(cell, ",")
			if thousands.MatchString(cell) && (comma && (!commas || points) || !comma && (commas || commaPlace && !points)) {
				return fmt.Errorf("line %d: in %s the mark may be decimal or group thousands; write the number without grouping, or with a fourth decimal", r.line, cell)
			}
			if decimalComma.MatchString(cell) {
				r.cells[c] = strings.Replace(cell, ",", ".", 1)
			}
			if _, err := number.Parse(r.cells[c]); err != nil {
				return fmt.Errorf("line %d: %s: %s %w", r.line, columns[c], text.Quote(cell), err)
			}
		}
	}
	return nil
}
