package console

import "os"

// hasUnread cannot tell on Windows, where a look into a pipe waits for its reader.
func hasUnread(*os.File) bool { return false }
