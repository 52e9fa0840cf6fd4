package uart

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// listPorts does without package serial, which opens each ttyS port and sets
// it to 9600 baud, even under a program that is using it.
func listPorts() ([]string, error) { return listSysfs("/sys/class/tty", "/dev") }

func listSysfs(class, dev string) ([]string, error) {
	entries, err := os.ReadDir(class)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	stable := stableNames(filepath.Join(dev, "serial", "by-id"))
	var ports []string
	for _, entry := range entries {
		node := filepath.Join(dev, entry.Name())
		if !hasHardware(filepath.Join(class, entry.Name())) || !exists(node) {
			continue
		}
		if name, ok := stable[entry.Name()]; ok {
			node = name
		}
		ports = append(ports, node)
	}
	return ports, nil
}

// hasHardware is false for consoles, which have no device, and for spare ttyS
// nodes, whose type is PORT_UNKNOWN.
func hasHardware(dir string) bool {
	kind, _ := os.ReadFile(filepath.Join(dir, "type")) // USB adapters have none
	return exists(filepath.Join(dir, "device")) && strings.TrimSpace(string(kind)) != "0"
}

// stableNames maps kernel names, such as ttyUSB0, to their links in dir.
func stableNames(dir string) map[string]string {
	names := map[string]string{}
	links, _ := os.ReadDir(dir) // udev makes it with the first adapter
	for _, link := range links {
		path := filepath.Join(dir, link.Name())
		if target, err := os.Readlink(path); err == nil {
			names[filepath.Base(target)] = path
		}
	}
	return names
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
