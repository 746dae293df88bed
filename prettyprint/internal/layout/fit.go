package layout

// hangs reports whether the arguments of e, whose head has just been printed,
// are to start on a new line at column hang.
func (p *Printer) hangs(e *node, hang int, at place) bool {
	head := &p.nodes[e.first]
	margin := p.Column + 1
	if margin > p.deepest() {
		return true
	}
	open := p.Column - int(head.width) - 1
	return margin > hang+1 && open+int(e.need) > p.Width
}

// listFits reports whether a list is to start at column, after a word.
func (p *Printer) listFits(e *node, mode Mode, column int, at place) bool {
	if role := p.nodes[e.first].role; mode != Data && (role == roleCond || role == roleLambda || role == roleFunction) {
		return column+int(p.nodes[e.first].width)+12 <= p.Width
	}
	return column+int(e.need) <= p.Width
}
