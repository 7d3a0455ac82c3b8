//! A language client. A message that no test expects fails the test.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};

use crate::program::{BINARY, list};

pub const URI: &str = "file:///project/grammar.cfg";
/// Only so that a hang ends the test run; no test measures time.
const PATIENCE: Duration = Duration::from_secs(120);

pub struct Client {
    server: Child,
    input: Option<ChildStdin>,
    messages: Receiver<Value>,
    /// Notifications and server requests that arrived while a response was awaited.
    backlog: VecDeque<Value>,
    next_id: i64,
    pub capabilities: Value,
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

pub fn position(line: usize, character: usize) -> Value {
    json!({"line": line, "character": character})
}

pub fn range(start: (usize, usize), end: (usize, usize)) -> Value {
    json!({"start": position(start.0, start.1), "end": position(end.0, end.1)})
}

pub fn read_frame(output: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        (output.read_line(&mut header).ok()? > 0).then_some(())?;
    }
    let length =
        header.strip_prefix("Content-Length: ").expect("only frames go to standard output").trim().parse().unwrap();
    serde_json::from_reader(output.take(length)).ok()
}

impl Client {
    pub fn spawn(arguments: &[&str]) -> Self {
        let mut server = Command::new(BINARY)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_frame(&mut output)).try_for_each(|message| sender.send(message))
        });
        Self {
            input: server.stdin.take(),
            server,
            messages,
            backlog: VecDeque::new(),
            next_id: 0,
            capabilities: Value::Null,
        }
    }

    pub fn start() -> Self {
        Self::start_with(json!({}), Value::Null)
    }

    /// With what every editor of today declares, and these capabilities too.
    pub fn start_with(mut capabilities: Value, settings: Value) -> Self {
        let of_documents = &mut capabilities["textDocument"];
        of_documents["hover"] = json!({"contentFormat": ["markdown", "plaintext"]});
        of_documents["publishDiagnostics"] = json!({"relatedInformation": true, "tagSupport": {"valueSet": [1, 2]}});
        of_documents["codeAction"]["codeActionLiteralSupport"] = json!({"codeActionKind": {"valueSet": []}});
        Self::declaring(capabilities, settings)
    }

    pub fn declaring(mut capabilities: Value, settings: Value) -> Self {
        capabilities["experimental"] = json!({"statusNotification": true});
        let mut client = Self::spawn(&["--stdio"]);
        client.capabilities = client.request("initialize", json!({"capabilities": capabilities, "initializationOptions": settings}))["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    pub fn begin(&mut self, method: &str, params: Value) -> i64 {
        self.next_id += 1;
        self.send(&json!({"jsonrpc": "2.0", "id": self.next_id, "method": method, "params": params}).to_string());
        self.next_id
    }

    /// The next response, to whichever request.
    pub fn response(&mut self) -> Value {
        loop {
            let message = self.messages.recv_timeout(PATIENCE).expect("no response");
            if message.get("method").is_none() {
                return message;
            }
            self.backlog.push_back(message);
        }
    }

    pub fn try_request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        let id = self.begin(method, params);
        let mut response = self.response();
        assert_eq!(response["id"], id, "{response}");
        response.get_mut("result").map(Value::take).ok_or_else(|| response["error"].take())
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.try_request(method, params).unwrap()
    }

    /// The next notification or server request.
    pub fn message(&mut self) -> Value {
        self.backlog.pop_front().unwrap_or_else(|| self.messages.recv_timeout(PATIENCE).expect("no message"))
    }

    #[track_caller]
    pub fn expect(&mut self, method: &str) -> Value {
        let message = self.message();
        assert_eq!(message["method"], method, "{message}");
        message
    }

    pub fn published(&mut self) -> Value {
        self.expect("textDocument/publishDiagnostics")["params"].take()
    }

    /// Whether anything came in before the last response that has not been looked at.
    pub fn has_backlog(&self) -> bool {
        !self.backlog.is_empty()
    }

    /// Every list of diagnostics until the slow tier has ended on this version.
    pub fn settle(&mut self, version: i64) -> Vec<Value> {
        let mut published: Vec<Value> = Vec::new();
        loop {
            let mut message = self.message();
            match message["method"].as_str() {
                Some("textDocument/publishDiagnostics") => published.push(message["params"].take()),
                Some("sentential/status") if message["params"]["version"] == version => break,
                Some("sentential/status") => {}
                _ => panic!("unexpected {message}"),
            }
        }
        assert!(
            published.is_sorted_by_key(|params| params["version"].as_i64()),
            "an older result followed a newer one"
        );
        published.into_iter().map(|mut params| params["diagnostics"].take()).collect()
    }

    pub fn settled(&mut self, version: i64) -> Value {
        self.settle(version).pop().expect("nothing was published")
    }

    pub fn open_as(&mut self, uri: &str, language: &str, text: &str) {
        self.notify(
            "textDocument/didOpen",
            json!({"textDocument": {"uri": uri, "languageId": language, "version": 1, "text": text}}),
        );
    }

    pub fn open(&mut self, text: &str) {
        self.open_as(URI, "sentential-cfg", text);
    }

    pub fn edit(&mut self, version: i64, range: Value, text: &str) {
        let change = json!({"range": range, "text": text});
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": URI, "version": version}, "contentChanges": [change]}),
        );
    }

    pub fn close(&mut self) {
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    }

    pub fn hover(&mut self, line: usize, character: usize) -> Value {
        self.request("textDocument/hover", json!({"textDocument": {"uri": URI}, "position": position(line, character)}))
    }

    pub fn actions(&mut self, uri: &str, at: (usize, usize), only: Option<&str>) -> Vec<Value> {
        let context = json!({"diagnostics": [], "only": only.map(|kind| [kind])});
        list(&self.request(
            "textDocument/codeAction",
            json!({"textDocument": {"uri": uri}, "range": range(at, at), "context": context}),
        ))
        .into()
    }

    pub fn close_input(&mut self) {
        self.input = None;
    }

    pub fn exit_status(&mut self) -> Option<i32> {
        while self.messages.recv_timeout(PATIENCE).is_ok() {}
        assert_eq!(
            self.messages.try_recv(),
            Err(std::sync::mpsc::TryRecvError::Disconnected),
            "the server did not end"
        );
        self.server.wait().unwrap().code()
    }
}
