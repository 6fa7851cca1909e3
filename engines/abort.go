package engines

// An Abort is the panic that ends a run from deep inside an engine. Nearly every part of one can meet a limit, and none
// can do anything about it, so an engine may panic where it would otherwise hand an error up through all of them.
type Abort struct{ Err error }

// Catch calls run, and returns the error of the Abort that ends it early, if one does.
func Catch(run func()) (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case Abort:
			err = cause.Err
		default:
			panic(cause)
		}
	}()
	run()
	return nil
}
