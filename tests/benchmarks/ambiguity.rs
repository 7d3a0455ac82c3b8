//! Ambiguity on the corpus, beside Bison: `SENTENTIAL_CORPUS=folder cargo bench`. It prints Markdown tables.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Map, Value};

const BINARY: &str = env!("CARGO_BIN_EXE_sentential");
const RUNS: usize = 15;

/// The median time from starting the process to its end.
fn median(command: &mut Command) -> Duration {
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let run = |_| {
        let start = Instant::now();
        let status = command.status().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        assert!(matches!(status.code(), Some(0 | 1)), "{command:?} failed");
        start.elapsed()
    };
    let mut times: Vec<Duration> = (0..RUNS).map(run).collect();
    times.sort_unstable();
    times[RUNS / 2]
}

fn verdict(file: &Path) -> String {
    let output =
        Command::new(BINARY).args(["ambiguity", "--timeout", "1", "--format", "json"]).arg(file).output().unwrap();
    // The verdict comes first, and the trees behind it can nest too deep for a JSON parser's defaults.
    String::from_utf8_lossy(&output.stdout).split('"').nth(3).expect("no verdict").into()
}

fn main() {
    let corpus = PathBuf::from(std::env::var_os("SENTENTIAL_CORPUS").expect("SENTENTIAL_CORPUS names no folder"));
    let index: Map<String, Value> = serde_json::from_slice(&std::fs::read(corpus.join("index.json")).unwrap()).unwrap();
    let grammars: Vec<_> = index.iter().filter(|(name, _)| name.starts_with("ambiguity/")).collect();

    let verdicts: Vec<_> =
        grammars.iter().map(|&(name, entry)| (name, &entry["verdict"], verdict(&corpus.join(name)))).collect();
    println!("| label | grammars | ambiguous | unambiguous | unknown |\n|---|---|---|---|---|");
    for label in ["ambiguous", "unambiguous", "open"] {
        let labelled = || verdicts.iter().filter(|row| row.1 == label);
        let [ambiguous, unambiguous, unknown] =
            ["ambiguous", "unambiguous", "unknown"].map(|found| labelled().filter(|row| row.2 == found).count());
        println!("| {label} | {} | {ambiguous} | {unambiguous} | {unknown} |", labelled().count());
    }
    println!(
        "\nUndecided: {:?}\n",
        verdicts.iter().filter(|row| row.2 == "unknown").map(|row| row.0).collect::<Vec<_>>()
    );

    let scratch = tempfile::tempdir().unwrap();
    let seeded = grammars.iter().filter(|(name, entry)| name.contains("/seeded/") && entry["verdict"] == "ambiguous");
    println!("| grammar | `ambiguity --first` | `bison` | ratio |\n|---|---|---|---|");
    for name in seeded.map(|(name, _)| name.as_str()).chain(["yacc/postgres-gram.y"]) {
        let file = corpus.join(name);
        let ours = median(Command::new(BINARY).args(["ambiguity", "--first"]).arg(&file));
        let theirs = median(Command::new("bison").arg("-o").arg(scratch.path().join("parser.c")).arg(&file));
        let [ours, theirs] = [ours, theirs].map(|time| time.as_secs_f64() * 1e3);
        println!("| {} | {ours:.1} ms | {theirs:.0} ms | {:.0}× |", file.file_name().unwrap().display(), theirs / ours);
    }
}
