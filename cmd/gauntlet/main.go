// Gauntlet puts scheduling algorithms, and the theorems about them, on trial.
package main

import (
	"os"

	"github.com/gauntlet/gauntlet/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }
