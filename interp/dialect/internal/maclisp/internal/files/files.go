// Package files is MACLISP's input and output: file objects, their names, and the top level's turn.
package files

import (
	"lispx/interp"
	"lispx/interp/lib"
	"lispx/interp/sexp"
)

// Install opens the terminal, and defines the functions and their switches.
func (fs *Files) Install(streams *lib.Streams) {
	fs.streams, fs.fileNames = streams, fileNames{fs.Env}
	fs.M.Define(interp.Reaching(interp.Outside,
		fs.inputTable(), fs.outputTable(), fs.fileTable(), fs.fileNames.fileNameTable(), fs.ureadTable(),
	)...)
	fs.terminal = &file{File: fs.streams.Terminal(), path: "tty", access: lib.Updating, linel: -1}
	fs.Define(sexp.Nil(), "infile instack outfiles ^q ^r ^w uread uwrite")
	fs.Define(sexp.Int(0), "tty")
}
