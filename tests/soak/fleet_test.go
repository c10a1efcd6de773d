//go:build integration && unix

package soak

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"sync"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	workers = 4
	// block is how many neighbouring purchases each worker takes in an order of its own. So the workers meet on keys
	// all the time, without queueing behind each other for every one.
	block = 256
)

// round has every worker try each of the purchases once. Each is killed that many times, at random, and started again.
// If midway is not nil, it is called when the first worker is half through.
func (s *soak) round(purchases []purchase, kills int, midway func()) {
	var running sync.WaitGroup
	for worker := range workers {
		dice := rand.New(rand.NewPCG(uint64(worker), uint64(len(purchases))))
		left := slices.Clone(purchases)
		for part := range slices.Chunk(left, block) {
			dice.Shuffle(len(part), func(i, j int) { part[i], part[j] = part[j], part[i] })
		}
		killAt := map[int]bool{}
		for range kills {
			killAt[1+dice.IntN(len(purchases))] = true
		}
		running.Go(func() {
			for heard := 0; len(left) > 0 && !s.t.Failed(); {
				left = s.runWorker(left, func() (kill bool) {
					if heard++; worker == 0 && heard == len(purchases)/2 && midway != nil {
						running.Go(midway)
					}
					return killAt[heard]
				})
			}
		})
	}
	running.Wait()
	require.False(s.t, s.t.Failed())
}

// runWorker runs one process until it ends or onReport has it killed. It returns the purchases that it did not report.
func (s *soak) runWorker(purchases []purchase, onReport func() (kill bool)) []purchase {
	j := s.job
	j.Purchases = purchases
	input, err := json.Marshal(j)
	assert.NoError(s.t, err)
	var log strings.Builder
	process := exec.CommandContext(s.t.Context(), os.Args[0])
	process.Env, process.Stdin, process.Stderr = append(os.Environ(), workerVariable+"=1"), bytes.NewReader(input), &log
	output, err := process.StdoutPipe()
	if !assert.NoError(s.t, err) || !assert.NoError(s.t, process.Start()) {
		return nil
	}

	reported, killed := map[purchase]bool{}, false
	for reports := json.NewDecoder(output); ; {
		var r report
		if reports.Decode(&r) != nil {
			break
		}
		reported[r.Purchase] = true
		s.hear(r)
		if onReport() && !killed {
			killed = process.Process.Kill() == nil
			s.kills.Add(1)
		}
	}
	if err := process.Wait(); !killed {
		assert.NoError(s.t, err, log.String())
	}
	return slices.DeleteFunc(purchases, func(p purchase) bool { return reported[p] })
}
