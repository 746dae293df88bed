// Package code is the one model of code: what each part of a definition means.
//
// What a special form does with its parts is declared once, as a template in its
// table entry. There are three ways to ask, cheapest first.
//
// [Parts] gives the role of each element of one list, from the role of the list. It
// runs no Lisp and raises no error, and takes the arguments of a macro or of a CLISP
// statement for forms. It serves whoever goes through code in an order of their own:
// the colours of the screen, the editor, and DWIMIFY and CLISPIFY, which rewrite.
//
// A [Walker] visits every [Place] of a definition, with its role, the variables that
// are bound there, and the path to it. Macros and CLISP answer through their
// expansions, whose places are mapped back to the cells that the user wrote.
//
// [Walker.Uses] sums a walk up: what a definition calls, binds, sets and uses freely.
// Package index keeps those sums for all the code of a machine.
package code
