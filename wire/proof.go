package wire

// Proof is what a 2xx reply must hold to count as a success. Fields go by their wire names, and a nested field by a dotted path.
// The zero Proof is that of an operation whose reply has no body, or is a file.
type Proof struct {
	// Fields names the fields that prove a success: at least one must have a value. A * at the end of a name stands for any
	// ending.
	Fields []string
	// List is the array that holds a list's items or an object's lines. It is [WholeReply] if the reply itself is the array.
	List string
	// Cap is the most items that the vendor puts in a List that has no further page, or 0 if there is no such limit.
	Cap int
	// Envelope is a field that the vendor wraps every reply in. A reply with neither Fields nor List must have it.
	Envelope string
}

// WholeReply is the value of [Proof.List] for a reply that is itself the array, with no object around it.
const WholeReply = "."
