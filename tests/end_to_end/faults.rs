//! Clients that misbehave, or ask for much. `protocol.rs` has bad frames and storms of cancellations.

use std::collections::HashSet;
#[cfg(unix)]
use std::io::{BufRead, BufReader, Write};
#[cfg(unix)]
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::client::{Client, URI, position, range};
use crate::program::codes;

/// Every request about a document, each with parameters for this place.
fn requests(uri: &str, at: (usize, usize)) -> impl Iterator<Item = (String, Value)> {
    let methods = "hover definition references documentHighlight prepareRename rename completion documentSymbol \
        semanticTokens/full foldingRange inlayHint codeLens formatting codeAction";
    let params = json!({
        "textDocument": {"uri": uri}, "position": position(at.0, at.1), "range": range(at, (0, 1)), "newName": "B",
        "context": {"diagnostics": [], "includeDeclaration": true, "triggerKind": 1}, "options": {"tabSize": 2, "insertSpaces": true},
    });
    methods.split_whitespace().map(move |method| (format!("textDocument/{method}"), params.clone()))
}

#[test]
fn every_request_is_answered_at_impossible_positions() {
    for (language, text) in
        [("sentential-cfg", "S → 😀 S | é\r\n"), ("sentential-aut", "(START) |- 😀\r\n(😀, é, ε) → (😀, A)")]
    {
        for encoding in ["utf-8", "utf-16"] {
            let mut client = Client::start_with(json!({"general": {"positionEncodings": [encoding]}}), Value::Null);
            client.open_as(URI, language, text);
            for at in [(0, 3), (0, 5), (0, 12), (1, 2), (0, 999), (99, 0), (i32::MAX as usize, i32::MAX as usize)] {
                for (method, params) in requests(URI, at) {
                    let answer = client.try_request(&method, params);
                    assert!(
                        answer.as_ref().err().is_none_or(|error| error["code"] == -32803),
                        "{method} at {at:?}: {answer:?}"
                    );
                }
            }
            client.edit(2, range((99, 99), (0, 5)), "");
            assert!(client.settled(2).is_array());
        }
    }
}

#[test]
fn a_closed_document_has_no_answers_and_takes_no_edits() {
    let mut client = Client::start();
    client.open("S -> a");
    client.close();
    client.edit(2, range((0, 0), (0, 0)), "x");
    client.close();
    for (method, params) in requests(URI, (0, 0)) {
        assert_eq!(client.request(&method, params), Value::Null, "{method}");
    }
}

#[test]
fn two_hundred_open_files_each_get_both_tiers() {
    let mut client = Client::start();
    for number in 0..200 {
        client.open_as(
            &format!("file:///project/{number}.cfg"),
            "sentential-cfg",
            &format!("# @reject a\nE -> E + E | a | b{number}\n"),
        );
    }
    let mut waiting: HashSet<String> = (0..200).map(|number| format!("file:///project/{number}.cfg")).collect();
    while !waiting.is_empty() {
        let params = client.message()["params"].take();
        if params
            .get("diagnostics")
            .is_some_and(|found| ["ambiguous", "assertion-failed"].iter().all(|code| codes(found).contains(code)))
        {
            waiting.remove(params["uri"].as_str().unwrap());
        }
    }
    assert!(
        client.request("workspace/symbol", json!({"query": "E"})).as_array().is_some_and(|found| found.len() == 200)
    );
}

#[test]
fn the_last_of_a_burst_of_edits_has_the_last_word() {
    let mut client = Client::start();
    client.open("E -> E + E | a");
    for version in 2..=301 {
        let text = if version % 2 == 0 { "+ E" } else { "+ a" };
        client.edit(version, range((0, 7), (0, 10)), text);
    }
    assert!(!codes(&client.settled(301)).contains(&"ambiguous"));
}

#[test]
fn a_huge_content_length_is_refused_without_waiting_for_its_body() {
    let mut client = Client::start();
    for length in ["4000000000", "99999999999999999999999"] {
        client.send_bytes(format!("Content-Length: {length}\r\n\r\n").as_bytes());
        assert!(client.response()["error"]["message"].as_str().unwrap().contains("256 MiB"));
    }
    assert_eq!(client.hover(0, 0), Value::Null);
}

#[cfg(unix)]
#[test]
fn the_server_ends_with_its_client_though_the_pipe_stays_open() {
    let mut editor = Command::new("sleep").arg("600").spawn().unwrap();
    let (id, flag) = (editor.id().to_string(), format!("--clientProcessId={}", editor.id()));
    let starts: [(&[&str], _); 3] =
        [(&["--stdio"], Some(editor.id())), (&["--stdio", &flag], None), (&["lsp", "--clientProcessId", &id], None)];
    let clients = starts.map(|(arguments, process_id)| {
        let mut client = Client::spawn(arguments);
        client.request("initialize", json!({"capabilities": {}, "processId": process_id}));
        client
    });
    editor.kill().unwrap();
    editor.wait().unwrap();
    assert_eq!(clients.map(|mut client| client.exit_status()), [Some(1); 3]);
}

#[cfg(unix)]
#[test]
fn the_server_finishes_its_frame_before_it_ends() {
    let mut editor = Command::new("sleep").arg("600").spawn().unwrap();
    let mut server = Command::new(crate::program::BINARY).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let (mut input, mut output) = (server.stdin.take().unwrap(), BufReader::new(server.stdout.take().unwrap()));
    // An answer repeats its request's id, which makes this one larger than a pipe.
    let params = json!({"capabilities": {}, "processId": editor.id()});
    let body =
        json!({"jsonrpc": "2.0", "id": "x".repeat(1 << 21), "method": "initialize", "params": params}).to_string();
    write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).unwrap();
    output.fill_buf().unwrap();
    editor.kill().unwrap();
    editor.wait().unwrap();
    // Long enough for the server to notice.
    std::thread::sleep(std::time::Duration::from_secs(3));
    assert!(crate::client::read_frame(&mut output).expect("half a frame")["result"].is_object());
    assert_eq!(server.wait().unwrap().code(), Some(1));
}
