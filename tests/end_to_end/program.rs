//! Runs the binary as a user would.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde::Deserialize;
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_sentential");

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    #[track_caller]
    pub fn json(&self) -> Value {
        // Parse trees nest deeper than serde_json allows by default.
        let mut parser = serde_json::Deserializer::from_str(&self.stdout);
        parser.disable_recursion_limit();
        Value::deserialize(&mut parser).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

/// Runs in the project's root, with `input` on standard input.
pub fn run_with(arguments: &[&str], input: &str) -> Output {
    let mut command = Command::new(BINARY);
    command.args(arguments).current_dir(root()).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A command that fails early closes its input first.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    assert!(!stderr.contains("panicked"), "{stderr}");
    Output { status: output.status.code().expect("killed by a signal"), stdout, stderr }
}

pub fn run(arguments: &[&str]) -> Output {
    run_with(arguments, "")
}

pub fn run_json(command: &str, file: &Path) -> Value {
    run(&[command, file.to_str().unwrap(), "--format", "json"]).json()
}

pub fn analyze_text(text: &str) -> Value {
    run_with(&["analyze", "-", "--format", "json"], text).json()
}

pub fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap_or_else(|| panic!("not a list: {value}"))
}

/// The list in one fixed order, for comparing sets.
pub fn sorted(value: &Value) -> Vec<String> {
    let mut items: Vec<String> = list(value).iter().map(Value::to_string).collect();
    items.sort();
    items
}

pub fn codes(diagnostics: &Value) -> Vec<&str> {
    list(diagnostics).iter().map(|diagnostic| diagnostic["code"].as_str().unwrap()).collect()
}

/// Checks that a witness's trees differ, use only the grammar's productions, and derive its word from the start.
pub fn check_witness(facts: &Value, witness: &Value) {
    assert_ne!(witness["trees"][0], witness["trees"][1]);
    for tree in list(&witness["trees"]) {
        assert_eq!(tree["nonterminal"], facts["start"]);
        let (mut leaves, mut pending) = (Vec::new(), vec![tree]);
        while let Some(node) = pending.pop() {
            if let Some(terminal) = node.get("terminal") {
                leaves.push(terminal.clone());
                continue;
            }
            let symbol = |child: &Value| {
                Value::from_iter(
                    child.as_object().unwrap().iter().take(1).map(|(key, name)| (key.clone(), name.clone())),
                )
            };
            let body: Value = list(&node["children"]).iter().map(symbol).collect();
            assert!(
                list(&facts["productions"])
                    .iter()
                    .any(|known| known["head"] == node["nonterminal"] && known["body"] == body)
            );
            pending.extend(list(&node["children"]).iter().rev());
        }
        assert_eq!(leaves, list(&witness["word"]));
    }
}
