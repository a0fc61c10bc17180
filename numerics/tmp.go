package numerics

type grid struct{}
type survey struct{}

// BankSettings tunes NewBank.
type BankSettings struct{}

// Err returns why the sign map could not be made, or nil.
func (s *Signs) Err() error { return s.err }

// Err returns why the curves could not be traced, or nil.
func (c *Curves) Err() error { return c.err }

// Err returns why the images could not be made, or nil.
func (im *Images) Err() error { return im.err }
