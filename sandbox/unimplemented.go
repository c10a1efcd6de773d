package sandbox

import "github.com/partnerbill/partnerbill/gen/commerce/server"

// unimplementedCommerce answers every Commerce operation with an error.
type unimplementedCommerce struct{ server.Unimplemented }

func (*unimplementedCommerce) AddCustomer(Customer) {}
func (*unimplementedCommerce) Tick()                {}
