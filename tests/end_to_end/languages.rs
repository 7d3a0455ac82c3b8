//! Automata, expressions and comparisons from a terminal: the textbook's facts, and the limits.

use std::fs;

use expect_test::expect;
use serde_json::{Value, json};

use crate::program::{analyze_text, codes, list, root, run, run_json, run_with};

fn operand(name: &str) -> String {
    if name.starts_with('/') { name.into() } else { format!("tests/textbook/{name}") }
}

fn compare(left: &str, right: &str) -> Value {
    let output = run(&["compare", &operand(left), &operand(right), "--format", "json", "--timeout", "0.5"]);
    let report = output.json();
    assert_eq!(
        output.status,
        [("holds", 0), ("fails", 1), ("unknown", 3)].iter().find(|known| report["verdict"] == known.0).unwrap().1
    );
    report
}

fn words(name: &str) -> Value {
    run(&["words", &operand(name), "--max-length", "8", "--format", "json"]).json()["words"].take()
}

#[test]
fn regular_descriptions_of_one_language_are_proved_equal() {
    let pairs = [
        ("strongly-right-linear.cfg", "contains-aba.aut"),
        ("contains-aba.aut", "/(a+b)*aba(a+b)*/"),
        ("/(a+b)*aba(a+b)*/", "strongly-right-linear.cfg"),
        ("left-linear.cfg", "/0(10)*/"),
        ("regular-not-linear.cfg", "/0*1(0+1)*/"),
        ("/(a+b)*/", "/(a*b)*a*/"),
        ("minus-ambiguous.cfg", "minus-left.cfg"),
    ];
    for (left, right) in pairs {
        assert_eq!(compare(left, right)["verdict"], "holds", "{left}");
    }
    for (name, expression) in [
        ("contains-aba.aut", "/(a|b)*aba(a|b)*/\n"),
        ("left-linear.cfg", "/0(10)*/\n"),
        ("regular-not-linear.cfg", "/0*1(0|1)*/\n"),
    ] {
        assert_eq!(run(&["transform", "to-regex", &operand(name)]).stdout, expression);
        assert_eq!(run_with(&["compare", "-", &operand(name)], expression).status, 0);
    }
}

#[test]
fn context_free_descriptions_of_one_language_are_never_told_apart() {
    let pairs = [
        ("brackets.cfg", "brackets-ambiguous.cfg"),
        ("expr.cfg", "expr-ambiguous.cfg"),
        ("equal-count-1.cfg", "equal-count-2.cfg"),
        ("mirror.aut", "mirror.cfg"),
        ("anbn.aut", "anbn.cfg"),
    ];
    for (left, right) in pairs {
        assert_eq!(words(left), words(right), "{left}");
        assert!(list(&words(left)).len() >= 5);
        assert_ne!(compare(left, right)["verdict"], "fails", "{left}");
    }
}

#[test]
fn differences_have_a_shortest_word_and_its_side() {
    let fails = |word: Value, side: &str| json!({"verdict": "fails", "word": word, "only_in": side, "shortest": true, "assumptions": []});
    assert_eq!(compare("/ab*(a+b)*b/", "/aa*(b*a)*b/"), fails(json!(["a", "b", "b"]), "left"));
    assert_eq!(compare("parens-ambiguous.cfg", "parens-ll1.cfg"), fails(json!([]), "right"));
    assert_eq!(list(&words("parens-ambiguous.cfg")), &list(&words("parens-ll1.cfg"))[1..]);
    assert_eq!(compare("context-sensitive.cfg", "/abc/"), fails(json!(["a", "a", "b", "b", "c", "c"]), "left"));
}

#[test]
fn six_states_minimise_to_four() {
    let file = root().join(operand("six-states.aut"));
    let twins: Vec<Value> = list(&run_json("check", &file)).iter().map(|found| found["message"].clone()).collect();
    assert_eq!(twins, ["State `3` accepts the same words as `2`.", "State `5` accepts the same words as `4`."]);
    let minimal = run(&["transform", "minimize", &operand("six-states.aut")]).stdout;
    assert_eq!(analyze_text(&minimal)["states"], json!(["1", "2", "4", "6"]));
}

#[test]
fn two_starts_become_named_subsets_and_nine_states() {
    let facts = |name| analyze_text(&run(&["transform", name, &operand("two-starts.aut")]).stdout);
    let subsets = facts("determinize");
    assert_eq!(subsets["start"], json!(["{z0,z3}"]));
    for step in [json!(["{z0,z3}", "b", "{z0,z2}"]), json!(["{z0,z2}", "a", "{z1,z3}"])] {
        assert!(list(&subsets["transitions"]).contains(&step));
    }
    assert_eq!(list(&facts("minimize")["states"]).len(), 9);
}

#[test]
fn the_thirtieth_letter_from_the_end() {
    let chain = |prefix: &str| {
        (1..30)
            .map(|at| format!("{prefix}{at} a {prefix}{0}\n{prefix}{at} b {prefix}{0}\n", at + 1))
            .collect::<String>()
    };
    let plain = format!("(START) |- 0\n0 a 0\n0 b 0\n0 a 1\n{}30 -| (FINAL)\n", chain(""));
    // This one remembers the last letter while it waits, and has a chain for each.
    let waiting = "(START) |- x\nx a x\nx b y\ny a x\ny b y\nx a p1\ny ε z\nz a q1\n";
    let folder = tempfile::tempdir().unwrap();
    let other = folder.path().join("other.aut");
    fs::write(&other, format!("{waiting}{}{}p30 -| (FINAL)\nq30 -| (FINAL)\n", chain("p"), chain("q"))).unwrap();
    assert_eq!(run_with(&["compare", "-", other.to_str().unwrap()], &plain).status, 0);
    let refused = run_with(&["transform", "determinize", "-"], &plain);
    assert_eq!((refused.status, &*refused.stdout), (3, ""));
    assert!(refused.stderr.contains("more than 1048576 states"), "{}", refused.stderr);
}

#[test]
fn peterson_excludes_and_the_flawed_protocol_does_not() {
    let check = |parts: &[&str]| {
        let paths: Vec<String> = parts
            .iter()
            .chain(&["flag0", "flag1"])
            .map(|part| format!("examples/mutual-exclusion/{part}.aut"))
            .collect();
        let system =
            run(&["combine", "intersect"].into_iter().chain(paths.iter().map(String::as_str)).collect::<Vec<_>>())
                .stdout;
        assert!(
            ["enter0", "enter1"]
                .iter()
                .all(|event| list(&analyze_text(&system)["transitions"]).iter().any(|step| step[1] == *event))
        );
        run_with(&["compare", "-", "examples/mutual-exclusion/exclusion.aut", "--subset", "--format", "json"], &system)
            .json()
    };
    assert_eq!(check(&["peterson0", "peterson1", "turn"])["verdict"], "holds");
    let flawed = check(&["flawed0", "flawed1"]);
    assert_eq!(list(&flawed["word"]).len(), 6);
    assert!(["enter0", "enter1"].iter().all(|event| list(&flawed["word"]).contains(&json!(event))));
}

#[test]
fn runs_and_pumping() {
    let shown = |arguments: &[&str]| run(arguments).stdout;
    expect![[r#"
        Accepted.

        state │ input │ stack │ action
        ──────┼───────┼───────┼──────────────
        p     │ ab    │ ε     │ p ε q , ε / Z
        q     │ ab    │ Z     │ q a q , ε / A
        q     │ b     │ A Z   │ q ε r , ε / ε
        r     │ b     │ A Z   │ r b r , A / ε
        r     │ ε     │ Z     │ r ε f , Z / ε
        f     │ ε     │ ε     │ accept
    "#]]
    .assert_eq(&shown(&["parse", &operand("anbn.aut"), "ab"]));
    expect![[r#"
        Rejected: parsing stops at `b` (terminal 3); expected the end of input.
    "#]]
    .assert_eq(&shown(&["parse", &operand("anbn.aut"), "abb"]));
    expect![[r#"
        {"accepted":true,"trees":[],"reason":null,"assumptions":[],"pump":{"x":["a"],"y":["b","c"],"z":["d"],"state":"1"},"steps":["{0}","{1}","{2}","{1}","{3}"]}
    "#]].assert_eq(&shown(&["parse", "/a(bc)*d/", "abcd", "--show", "pump", "--format", "json"]));
    expect![[r#"
        {"kind":"pda","dialect":"grail","notation":"pushdown; it accepts by final state, and the stack starts empty","states":["p","q","r","f"],"start":["p"],"final":["f"],"alphabet":["a","b"],"transitions":[["p",null,"q",[],["Z"]],["q",null,"r",[],[]],["q","a","q",[],["A"]],["r",null,"f",["Z"],[]],["r","b","r",["A"],[]]],"deterministic":false,"unproductive":[],"useless":[],"stack_alphabet":["Z","A"],"stack":[],"accept_by":"final-state","syntax_errors":0}
    "#]].assert_eq(&shown(&["analyze", &operand("anbn.aut"), "--format", "json"]));
    let pushes_for_ever = "(START) |- p\np ε p , ε / A A\np a q , A A A / ε\nq -| (FINAL)\n";
    assert_eq!(["a", "aa"].map(|word| run_with(&["parse", "-", word], pushes_for_ever).status), [0, 1]);
}

#[test]
fn what_is_not_closed_is_said_to_be() {
    let (one, other) = (operand("anbn.cfg"), operand("mirror.aut"));
    for arguments in [
        &["combine", "intersect", &one, &other][..],
        &["combine", "difference", "/a*/", &one],
        &["transform", "complement", &other],
    ] {
        let output = run(arguments);
        assert_eq!(output.status, 2);
        assert!(output.stderr.contains("not closed under"), "{}", output.stderr);
    }
}

#[test]
fn aldebaran_stays_aldebaran_while_every_state_accepts() {
    let text = "des (0, 3, 3)\n(0, \"send(1, 2)\", 1)\n(1, tau, 2)\n(2, \"send(1, 2)\", 0)\n";
    assert_eq!(run_with(&["transform", "minimize", "-"], text).stdout, "des (0, 1, 1)\n(0, \"send(1, 2)\", 0)\n");
    let complete = run_with(&["transform", "complete", "-"], "des (0, 1, 2)\n(0, a, 1)\n").stdout;
    assert_eq!(complete, "(START) |- 0\n0 a 1\n1 a sink\nsink a sink\n0 -| (FINAL)\n1 -| (FINAL)\n");
}

#[test]
fn writing_a_conversion_makes_a_sibling_and_overwrites_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("g.cfg"), "S -> a S | b\n").unwrap();
    fs::write(path("g.aut"), "mine").unwrap();
    assert_eq!(run(&["transform", "to-automaton", path("g.cfg").to_str().unwrap(), "--write"]).status, 0);
    assert_eq!(["g.cfg", "g.aut"].map(|name| fs::read_to_string(path(name)).unwrap()), ["S -> a S | b\n", "mine"]);
    assert_eq!(run(&["compare", path("g-2.aut").to_str().unwrap(), "/a*b/"]).status, 0);
}

#[test]
fn directives_read_only_regular_files_of_ours_and_may_name_each_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("a.cfg"), "# @equals b.aut\n# @equals a.cfg\nS -> a S | ε\n").unwrap();
    fs::write(path("b.aut"), "# @equals ./a.cfg\n(START) |- p\np a p\np -| (FINAL)\n").unwrap();
    assert_eq!(codes(&run_json("check", folder.path())), ["regular", "nullable"]);

    fs::create_dir(path("folder.cfg")).unwrap();
    fs::write(path("broken.aut"), "(START) |- p\np a\n").unwrap();
    fs::write(path("notes.txt"), "S -> a\n").unwrap();
    fs::File::create(path("huge.cfg")).unwrap().set_len(65 << 20).unwrap();
    let absolute = path("a.cfg");
    let cases = [
        ("gone.cfg", "there is no file"),
        ("folder.cfg", "no regular"),
        ("broken.aut", "has errors"),
        ("notes.txt", "expected a relative path"),
        ("huge.cfg", "limit of 64 MiB"),
        (absolute.to_str().unwrap(), "expected a relative path"),
    ];
    for (name, reason) in cases {
        fs::write(path("c.cfg"), format!("# @subset-of {name}\nS -> a\n")).unwrap();
        let first = run_json("check", &path("c.cfg"))[0].take();
        assert_eq!((&first["code"], &first["line"]), (&json!("assertion-failed"), &json!(1)));
        assert!(first["message"].as_str().unwrap().contains(reason), "{first}");
    }
}

#[test]
fn an_expression_becomes_an_automaton_within_the_timeout() {
    let long = format!("/{}/", "(a|b)".repeat(50));
    for command in [&["words", &long, "--max-length", "1"][..], &["analyze", &long]] {
        assert_eq!(run(command).status, 0);
        // Four steps, whatever the clock says.
        let hurried = run(&[command, &["--timeout", "0.0000001"]].concat());
        assert_eq!(hurried.status, 3);
        assert!(hurried.stderr.contains("cannot make an automaton of the expression"), "{hurried:?}");
    }
}
