package symls_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/textproto"
	"strconv"
	"strings"

	"github.com/symls/symls"
)

func ExampleCheck() {
	program := symls.Program{Path: "twice.symp", Text: []byte(`(SYMP
    (FUNCTION pair (PARAMS a b) (RESULT (a b)))
    (FUNCTION twice (PARAMS a) (RESULT (CALL pair a))))`)}
	diagnostics, err := symls.Check(context.Background(), program)
	if err != nil {
		log.Fatal(err)
	}
	for _, d := range diagnostics {
		fmt.Printf("%s:%d: %s: %s\n", d.Location.File, d.Location.Line, d.Code, d.Message)
	}
	// Output: twice.symp:3: symp/arity: pair takes 2 arguments (a b), but gets 1
}

func ExampleRun() {
	program := symls.Program{Path: "examples/symbolverse/derivative.symbolverse"}
	result, err := symls.Run(context.Background(), program, "(derivative (* x x) x)", symls.Limits{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Output)
	// Output: (* 2 x)
}

func ExampleRun_limit() {
	program := symls.Program{Language: "symploke", Text: []byte("(define (spin) (spin))")}
	_, err := symls.Run(context.Background(), program, "(spin)", symls.Limits{Steps: 1000})
	if problem, ok := errors.AsType[*symls.Error](err); ok {
		fmt.Println("stopped at a limit:", problem.Limit)
	}
	// Output: stopped at a limit: true
}

func ExampleFormat() {
	text, err := symls.Format(symls.Program{Language: "symploke", Text: []byte("( define (square x)\n(*  x x) )")})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s", text)
	// Output:
	// (define (square x)
	//   (* x x))
}

func ExampleServe() {
	// A real host passes its standard input and output, or a connection.
	requests, toServer := io.Pipe()
	fromServer, answers := io.Pipe()
	defer toServer.Close()
	go func() {
		if err := symls.Serve(context.Background(), requests, answers); err != nil {
			log.Print(err)
		}
	}()

	const initialize = `{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}`
	fmt.Fprintf(toServer, "Content-Length: %d\r\n\r\n%s", len(initialize), initialize)

	reader := bufio.NewReader(fromServer)
	header, _ := textproto.NewReader(reader).ReadMIMEHeader()
	length, _ := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
	answer, _ := io.ReadAll(io.LimitReader(reader, length))
	fmt.Println("it can run examples:", strings.Contains(string(answer), "symls.runExample"))
	// Output: it can run examples: true
}
