//! The request `sentential/view`.

use expect_test::expect;
use serde_json::{Value, json};

use crate::client::{Client, URI, range};
use crate::program::{list, root, run_with};

const SUMS: &str = "# 😀\nE -> E + E | T\nT -> a\n";

fn opened(language: &str, text: &str) -> Client {
    let mut client = Client::start();
    client.open_as(URI, language, text);
    client.settle(1);
    client
}

/// The result, or the error's message.
fn ask(client: &mut Client, mut question: Value) -> Result<Value, String> {
    question["textDocument"] = json!({"uri": URI});
    client.try_request("sentential/view", question).map_err(|error| error["message"].as_str().unwrap().into())
}

/// A line for each block.
fn outline(view: &Value) -> String {
    let line = |block: &Value| match block["kind"].as_str().unwrap() {
        "picture" => format!("[{}]\n", block["format"].as_str().unwrap()),
        "table" => format!("[{} rows]\n", list(&block["rows"]).len()),
        _ => format!("{}\n", block["text"].as_str().unwrap().trim_end()),
    };
    list(&view["blocks"]).iter().map(line).collect()
}

fn overview(language: &str, text: &str) -> String {
    outline(&ask(&mut opened(language, text), json!({"view": "overview"})).unwrap())
}

#[test]
fn the_overview_has_pictures_tables_and_links() {
    let view = ask(&mut opened("sentential-cfg", SUMS), json!({"view": "overview"})).unwrap();
    expect![[r#"
        2 nonterminals · 2 terminals · 3 productions · not LL(1) · regular · ambiguous
        Ambiguity
        `E + E + E` can be read as `(E + E) + E` or as `E + (E + E)`, so the word `a + a + a` has two parse trees.
        [svg]
        Rules
        [svg]
        FIRST and FOLLOW
        [2 rows]
        LL(1) table
        [2 rows]
        $ is the end of input, and a frame marks a conflict.
    "#]]
    .assert_eq(&outline(&view));
    assert_eq!(view["targets"], json!({"0": range((1, 0), (1, 1)), "1": range((2, 0), (2, 1))}));
    let ll1 = list(&view["blocks"]).iter().rfind(|block| block["kind"] == "table").unwrap();
    expect![[r#"{"parts":[{"text":"E","index":0},{"text":" "},{"text":"+"},{"text":" "},{"text":"E","index":0},{"text":"\n"},{"text":"T","index":1}],"conflict":true}"#]].assert_eq(&ll1["rows"][0][2].to_string());
    assert_eq!((&view["version"], &view["wordViews"][0]["name"]), (&json!(1), &json!("tree")));
}

#[test]
fn the_overview_shows_what_it_can_of_any_file() {
    let chain: String = (0..60).map(|state| format!("{state} a {}\n", state + 1)).collect();
    let many: String = (0..300).map(|rule| format!("r{rule} -> x r{} | y\n", (rule + 1) % 300)).collect();
    let all = [
        overview("sentential-cfg", "S -> a S | b\nT -> 'c"),
        overview("sentential-cfg", ""),
        overview("sentential-cfg", "S -> aSB | b\naB -> Ba"),
        overview("sentential-cfg", &many),
        overview("sentential-aut", "(START) |- p\np a p , ε / A\n"),
        overview("sentential-aut", &format!("(START) |- 0\n{chain}")),
    ];
    expect![[r#"
        2 nonterminals · 2 terminals · 2 productions · syntax errors
        Only what could be read is shown. This quote is never closed. Expected another `'` before the end of the line.
        Rules
        [svg]
        FIRST and FOLLOW
        [1 rows]
        LL(1) table
        [1 rows]
        $ is the end of input, and a frame marks a conflict.

        The file has no rules yet. Expected one such as `S -> a S b | ε`.

        The grammar is not context-free, so it has no diagrams or tables. Words can be tried.

        300 nonterminals · 2 terminals · 600 productions · LL(1) · GNF · regular · unambiguous
        Ambiguity
        Unambiguous: the grammar is LL(1).
        Rules
        [svg]
        200 of 300 rules fit here. `sentential draw` has them all.
        FIRST and FOLLOW
        [200 rows]
        200 of 300 rules fit here. `sentential analyze` has them all.
        LL(1) table
        [200 rows]
        $ is the end of input, and a frame marks a conflict.
        200 of 300 rules fit here. `sentential analyze --show ll1` has them all.

        1 state · 1 transition · deterministic · regular
        States
        [svg]

        61 states · 60 transitions · deterministic
        States
        The picture is too large to lay out, as it has more than 50 states, so it is DOT for Graphviz.
        [dot]
    "#]]
    .assert_eq(&all.join("\n"));
}

#[test]
fn plain_answers_are_those_of_the_command_line() {
    let mut client = opened("sentential-cfg", SUMS);
    for (mut question, arguments) in [
        (json!({"view": "word", "word": "a+a+a"}), &["parse", "-", "a+a+a"][..]),
        (json!({"view": "word", "word": "a+a", "show": "cyk"}), &["parse", "-", "a+a", "--show", "cyk"]),
        (json!({"view": "tables", "table": "lalr1"}), &["analyze", "-", "--show", "lalr1"]),
        (json!({"view": "picture", "ambiguity": true}), &["draw", "-", "--ambiguity"]),
    ] {
        question["plain"] = true.into();
        assert_eq!(ask(&mut client, question).unwrap()["text"], run_with(arguments, SUMS).stdout);
    }
}

#[test]
fn a_word_is_drawn_if_it_fits_and_is_otherwise_text() {
    let mut client = opened("sentential-cfg", "S -> a S | ε");
    let mut kind = |length| {
        ask(&mut client, json!({"view": "word", "word": "a".repeat(length)})).unwrap()["blocks"][1]["kind"].take()
    };
    assert_eq!([kind(3), kind(2000)], ["picture", "code"]);
    let mut client = opened("sentential-aut", "(START) |- p\np a q\nq -| (FINAL)");
    let view = ask(&mut client, json!({"view": "word", "word": "a", "show": "run"})).unwrap();
    assert_eq!(outline(&view), "Accepted.\n[svg]\n[2 rows]\n");
    assert_eq!(view["targets"]["0"], range((1, 0), (1, 1)));
}

#[test]
fn a_comparison_reads_buffers_files_and_expressions() {
    let mut client = opened("sentential-cfg", "S -> a S | b S | a b");
    client.open_as("untitled:1", "sentential-cfg", "S -> a b");
    client.settle(1);
    let file = format!("file://{}", root().join("examples/ends-in-ab.aut").display());
    let answers = [
        (&*file, false),
        ("untitled:1", false),
        ("/(a|b)*/", true),
        ("/(/", false),
        ("file:///none.cfg", false),
        ("x", false),
    ]
    .map(|(other, subset)| ask(&mut client, json!({"view": "compare", "other": other, "subset": subset})))
    .map(|answer| answer.map_or_else(|why| format!("error: {why}\n"), |view| outline(&view)));
    expect![[r#"
        Equal.
        Proof: their automata are identical, up to names.
        Not equal: `bab` is in grammar.cfg, but not in 1. No shorter word shows it.
        Every word of grammar.cfg is in /(a|b)*/.
        Proof: a search of all the smallest sets of states (antichains) finds no word against it.
        error: In /(/: This bracket is never closed. As a letter it is written `'('`.
        error: There is no file `none.cfg`.
        error: `x` is no URI and no /regex/.
    "#]]
    .assert_eq(&answers.concat());
}

#[test]
fn a_bad_question_is_refused_and_the_server_goes_on() {
    let mut client = opened("sentential-cfg", SUMS);
    for (question, why) in [
        (json!({"view": "film"}), "unknown variant `film`"),
        (json!({"view": "words", "maxLength": -1}), "expected usize"),
        (json!({"view": "word", "word": "a", "show": "run"}), "A run needs an LL(1) grammar"),
        (json!({"view": "picture", "word": "a", "ambiguity": true}), "not both"),
    ] {
        let message = ask(&mut client, question).unwrap_err();
        assert!(message.contains(why), "{message}");
    }
    let words = json!({"view": "words", "maxLength": 3});
    assert_eq!(outline(&ask(&mut client, words.clone()).unwrap()), "2 words of length 3 or less.\na\na + a\n");
    client.edit(2, range((3, 0), (3, 0)), "T -> 'b");
    assert_eq!(ask(&mut client, words.clone()).unwrap_err(), "The file has errors.");
    client.close();
    assert_eq!(ask(&mut client, words).unwrap_err(), "The document is not open.");
}
