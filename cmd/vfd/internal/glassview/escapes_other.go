//go:build !windows

package glassview

import "os"

func enableEscapes(*os.File) bool { return true }
