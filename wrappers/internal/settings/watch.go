package settings

import "net/http"

// WatchHeader is a call option that shows watch the header of each reply. Put it after the caller's, whose capture it keeps.
func WatchHeader(watch func(http.Header)) func(*Call) {
	return func(call *Call) {
		capture := call.Capture
		call.Capture = func(status int, header http.Header, body string) {
			if watch(header); capture != nil {
				capture(status, header, body)
			}
		}
	}
}
