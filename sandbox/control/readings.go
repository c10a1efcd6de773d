package control

import (
	"net/http"

	"github.com/partnerbill/partnerbill/sandbox"
)

type readingsRequest struct {
	Readings []sandbox.Reading `json:"readings"`
}

type readingsReply struct {
	Readings  []sandbox.Reading `json:"readings"`
	Available []reading         `json:"available"`
}

type reading struct {
	Name    sandbox.Reading `json:"name"`
	Meaning string          `json:"meaning"`
}

func (c controls) readings(w http.ResponseWriter, _ *http.Request) {
	body := readingsReply{Readings: append([]sandbox.Reading{}, c.sb.Readings()...)}
	for _, r := range sandbox.AllReadings() {
		body.Available = append(body.Available, reading{r, r.Meaning()})
	}
	reply(w, http.StatusOK, body)
}

func (c controls) setReadings(w http.ResponseWriter, r *http.Request, body readingsRequest) error {
	if err := c.sb.SetReadings(body.Readings...); err != nil {
		return err
	}
	c.readings(w, r)
	return nil
}
