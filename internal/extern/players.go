package extern

import (
	"context"
	"fmt"
	"reflect"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
)

// jobList is a list whose jobs can be written as JSON.
type jobList struct {
	length int
	json   func(job int) []byte
}

func (l jobList) appendTo(message []byte) []byte {
	message = append(message, '[')
	for job := range l.length {
		if job > 0 {
			message = append(message, ',')
		}
		message = append(message, l.json(job)...)
	}
	return append(message, ']')
}

// answerReader reads a problem's decisions: as a reply to one job, or as an entry of a schedule.
type answerReader struct {
	decision, entry func(data []byte) (any, error)
	isDeclared      bool
}

// spaceForChanges is how many more bytes a decision may take after so many jobs.
// In a declared problem it may remove or move each.
func (a answerReader) spaceForChanges(earlierJobs int) int {
	const perJob = 32
	if !a.isDeclared {
		return 0
	}
	return perJob * earlierJobs
}

// onlineProtocol spells a game that goes job by job. Each message is a line.
// An env is the JSON of an instance without its jobs.
type onlineProtocol interface {
	appendStart(message []byte, seed uint32, env []byte) []byte
	appendJob(message []byte, job []byte) []byte
	readDecision(ctx context.Context, reply []byte) (any, error)
	spaceForChanges(earlierJobs int) int
}

// listProtocol spells a game that is sent whole.
type listProtocol interface {
	appendList(message []byte, seed uint32, env []byte, jobs jobList) []byte
	// readSchedule appends the entries of a reply, as far as they are sound.
	readSchedule(ctx context.Context, schedule []any, reply []byte) ([]any, error)
}

// longestReply is the most bytes of an answer to one job.
const longestReply = 1 << 16

// longestSchedule is the most bytes of an answer to a list.
func longestSchedule(jobs int) int { return longestReply + jobs<<10 }

// onlinePlayer asks a process about one job at a time.
type onlinePlayer struct {
	runner
	protocol onlineProtocol

	// The game so far, for a replay. Its start goes out with its first job.
	messages []byte
	ends     []int // of each job's message
	answers  []any
}

func (p *onlinePlayer) reset(env []byte, seed uint32) {
	p.begin(p.protocol.appendStart(p.messages[:0], seed, env))
}

func (p *onlinePlayer) begin(start []byte) {
	p.messages, p.ends, p.answers = start, append(p.ends[:0], 0), p.answers[:0]
}

func (p *onlinePlayer) decide(job []byte) (any, error) {
	p.messages = p.protocol.appendJob(p.messages, job)
	p.ends = append(p.ends, len(p.messages))

	d, err := p.askAbout(len(p.answers))
	err = p.confirm(err, func() (err error) {
		d, err = p.replay()
		return err
	})
	if err == nil {
		p.answers = append(p.answers, d)
	}
	return d, err
}

// replay takes a new process through the game, and returns its answer to the latest job.
func (p *onlinePlayer) replay() (d any, err error) {
	for arrival := 0; ; arrival++ {
		d, err = p.askAbout(arrival)
		if err != nil || arrival == len(p.answers) {
			return d, err
		}
		if !reflect.DeepEqual(d, p.answers[arrival]) {
			p.dismiss(0)
			return d, &adversary.Fault{Kind: corpus.KindNondeterministic, Detail: fmt.Sprintf(
				"started again on the same game and seed, the program answered arrival %d with %v and not %v", arrival, d, p.answers[arrival])}
		}
	}
}

func (p *onlinePlayer) askAbout(arrival int) (d any, err error) {
	message := p.messages[p.ends[arrival]:p.ends[arrival+1]]
	err = p.exchange(message, longestReply+p.protocol.spaceForChanges(arrival), func(reply []byte) (err error) {
		d, err = p.protocol.readDecision(p.ctx, reply)
		return err
	})
	return d, err
}

// offlinePlayer asks a process for a whole schedule.
type offlinePlayer struct {
	runner
	protocol listProtocol

	env      []byte
	seed     uint32
	message  []byte
	schedule []any
}

func (p *offlinePlayer) decideAll(jobs jobList) ([]any, error) {
	p.message = p.protocol.appendList(p.message[:0], p.seed, p.env, jobs)
	play := func() error {
		return p.exchange(p.message, longestSchedule(jobs.length), func(reply []byte) (err error) {
			p.schedule, err = p.protocol.readSchedule(p.ctx, p.schedule[:0], reply)
			return err
		})
	}
	err := p.confirm(play(), play)
	return p.schedule, err
}
