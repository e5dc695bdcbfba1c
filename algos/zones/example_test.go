package zones_test

import (
	"fmt"

	"github.com/gauntlet/gauntlet/algos/zones"
)

func ExampleBoard() {
	board := zones.NewBoard(zones.Regular(10))
	i := board.Open()
	fmt.Println(board.PutAllowed(i, 4), board.PutAllowed(i, 5), board.PutForbidden(i, 9), board.Gap(i))
	// Output: 0 4 10 1
}
