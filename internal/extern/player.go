package extern

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
)

// jobList is a list whose jobs can be written as JSON.
type jobList struct {
	length    int
	appendJob func(message []byte, job int) []byte
}

func (l jobList) appendTo(message []byte) []byte {
	message = append(message, '[')
	for job := range l.length {
		if job > 0 {
			message = append(message, ',')
		}
		message = l.appendJob(message, job)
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

// A protocol spells a game, job by job or as a whole list. Each message is a line.
type protocol interface {
	appendStart(message []byte, g game) []byte
	appendJob(message []byte, job []byte) []byte
	readDecision(ctx context.Context, reply []byte) (any, error)

	appendList(message []byte, g game, jobs jobList) []byte
	// readSchedule appends the entries of a reply, as far as they are sound.
	readSchedule(ctx context.Context, schedule []any, reply []byte) ([]any, error)

	spaceForChanges(earlierJobs int) int
}

// A game is what a program is told before any job.
type game struct {
	env  []byte // the JSON of an instance without its jobs
	seed uint32
	// length is that of the list, or unknownLength.
	length int
}

// unknownLength is that of a duel, in which no list comes first.
const unknownLength = -1

// longestReply is the most bytes of an answer to one job.
const longestReply = 1 << 16

// longestSchedule is the most bytes of an answer to a list.
func longestSchedule(jobs int) int { return longestReply + jobs<<10 }

// A player asks a process about one job at a time, or for a whole schedule.
type player struct {
	runner
	protocol protocol

	game    game
	answers []any
	// The messages of a game that goes job by job, for a replay. Its start goes out with its first job.
	messages []byte
	ends     []int // of each job's message
	// list is the message that holds a whole game.
	list []byte

	// jobByJob says that a batch has failed, and that later ones are likely to.
	jobByJob bool
	// suspected is the timeout or crash of this game's batch, if it had one.
	suspected *adversary.Fault
	// isOwnCrash says that it is a crash that no signal explains.
	isOwnCrash bool
}

func (p *player) reset(env []byte, seed uint32) {
	p.game, p.suspected = game{env, seed, unknownLength}, nil
	p.messages, p.answers = p.messages[:0], p.answers[:0]
}

func (p *player) decide(job []byte) (any, error) {
	if len(p.messages) == 0 {
		p.messages = p.protocol.appendStart(p.messages, p.game)
		p.ends, p.answers = append(p.ends[:0], 0), p.answers[:0]
	}
	p.messages = p.protocol.appendJob(p.messages, job)
	p.ends = append(p.ends, len(p.messages))

	d, err := p.askAbout(len(p.answers))
	err = p.confirm(err, func() (err error) {
		d, err = p.replay()
		return err
	})
	if err != nil {
		if p.suspected != nil && p.suspected.Kind == corpus.KindTimeout && p.ctx.Err() != nil {
			err = errors.Join(err, ErrSilent)
		}
		return nil, err
	}
	p.answers = append(p.answers, d)
	if p.suspected != nil && len(p.answers) == p.game.length {
		p.excuse(p.suspected, p.isOwnCrash)
		p.jobByJob = p.isOwnCrash // it may come of state from earlier games, and so come again
	}
	return d, nil
}

// replay takes a new process through the game, and returns its answer to the latest job.
func (p *player) replay() (d any, err error) {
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

func (p *player) askAbout(arrival int) (d any, err error) {
	message := p.messages[p.ends[arrival]:p.ends[arrival+1]]
	err = p.exchange(message, longestReply+p.protocol.spaceForChanges(arrival), func(reply []byte) (err error) {
		d, err = p.protocol.readDecision(p.ctx, reply)
		return err
	})
	return d, err
}

// schedule asks an off-line program for its answer to a list.
func (p *player) schedule(jobs jobList) ([]any, error) {
	p.list = p.protocol.appendList(p.list[:0], p.game, jobs)
	play := func() error {
		p.answers = p.answers[:0]
		return p.askForEntries(p.list, longestSchedule(jobs.length))
	}
	err := p.confirm(play(), play)
	return p.answers, err
}

// askForEntries adds the entries of a reply to the answers.
func (p *player) askForEntries(message []byte, longest int) error {
	return p.exchange(message, longest, func(reply []byte) (err error) {
		p.answers, err = p.protocol.readSchedule(p.ctx, p.answers, reply)
		return err
	})
}

// decideAll has on-line Python code take a list in one round trip, a batch. It returns
// nothing if the game is to go job by job, and panics with the error of a context that has ended.
//
// A process that hangs or dies takes its answers with it, and one of them may
// have been illegal. So a batch never accuses it: the game is played again job
// by job, and that decides.
func (p *player) decideAll(jobs jobList) ([]any, *adversary.Fault) {
	p.game.length = jobs.length
	if p.jobByJob {
		return nil, nil
	}
	err := p.playBatch(jobs)
	fault, isFault := errors.AsType[*adversary.Fault](err)
	switch {
	case err == nil:
		return p.answers, nil
	case !isFault:
		panic(err)
	case p.ctx.Err() != nil:
		panic(p.ctx.Err()) // the signal that ended the context may have reached the program too
	case processFault(err) == nil:
		return p.answers, fault
	}
	p.jobByJob, p.suspected = true, fault
	p.isOwnCrash = fault.Kind == corpus.KindCrash && !p.signalled
	return nil, nil
}

var moreMessage = []byte(`["more"]` + "\n")

// playBatch gathers the answers to a list. A long one comes in parts, each with a patience of its own.
func (p *player) playBatch(jobs jobList) error {
	p.list = p.protocol.appendList(p.list[:0], p.game, jobs)
	longest := longestSchedule(jobs.length) + jobs.length*p.protocol.spaceForChanges(jobs.length)
	for message := p.list; ; message = moreMessage {
		if err := p.ctx.Err(); err != nil {
			return err
		}
		if err := p.askForEntries(message, longest); err != nil || len(p.answers) >= jobs.length {
			return err
		}
	}
}
