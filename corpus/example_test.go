package corpus_test

import (
	"fmt"

	"github.com/gauntlet/gauntlet/corpus"
)

func ExampleFormat_Unmarshal() {
	in, err := corpus.BinPack.Unmarshal([]byte(`{"problem": "binpack", "capacity": 1, "jobs": [0.5, "1/3"]}`))
	fmt.Println(in.Env.Capacity, in.Jobs, in.Unit, err)
	// Output: 6 [3 2] 6 <nil>
}
