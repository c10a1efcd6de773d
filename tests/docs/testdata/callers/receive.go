package sample

import (
	"bytes"
	"log"
	"net"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/partnerbill/partnerbill/gen/commerce"
	"github.com/partnerbill/partnerbill/sandbox"
)

func TestServerLogsAnOrdersEvents(t *testing.T) {
	free, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	address := free.Addr().String()
	require.NoError(t, free.Close())
	t.Setenv("ZOOM_WEBHOOK_SECRET", "secret")
	t.Setenv("LISTEN_ADDR", address)
	var logged bytes.Buffer
	log.SetOutput(&logged)
	go main()
	require.Eventually(t, func() bool { _, err := net.Dial("tcp", address); return err == nil }, time.Minute, 5*time.Millisecond)
	sb := sandbox.Start(t)
	sb.SendWebhooks("http://"+address, "secret")

	receipt, err := clientOf(t, sb).Commerce.Orders.Create(t.Context(), orderFor(sb))
	require.NoError(t, err)
	sb.Advance(time.Minute)

	log.SetOutput(os.Stderr)
	assert.Contains(t, logged.String(), receipt.OrderReferenceID+" is "+string(commerce.OrderStatusCompleted))
}
