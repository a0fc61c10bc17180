package snapshot

import (
	"reflect"
	"sync"
)

var mapLocks [64]sync.Mutex

// LockMap takes the lock of a map, and returns it. Go ends the process when it
// sees one goroutine use a map while another writes to it, so a cell's every
// operation on a map holds this lock. Maps share locks: hold one at a time.
func LockMap(m reflect.Value) *sync.Mutex {
	const smallestMap = 48 // bytes
	mu := &mapLocks[uintptr(m.UnsafePointer())/smallestMap%uintptr(len(mapLocks))]
	mu.Lock()
	return mu
}
