//! Parse trees as text: with brackets on one line, or drawn as an outline.

use sentential_engine::grammar::{Node, Symbol, Tree, Witness};
use unicode_width::UnicodeWidthStr;

use super::Speller;

/// The most lines of a drawing, and the most characters of a bracketing.
pub const MAX_LINES: usize = 60;
const MAX_INLINE: usize = 400;
/// Two drawings go side by side if that is no wider.
const MAX_WIDTH: usize = 100;
/// A run of single children is shortened to its ends once it is longer.
const MAX_CHAIN: usize = 6;
/// A derivation of ε can be exponentially long. One with more nodes is only marked, with [`LEFT_OUT`].
const MAX_EMPTY_NODES: usize = 12;
const LEFT_OUT: &str = "… ε";

#[derive(Clone, Copy)]
pub enum Event {
    Enter(Node),
    Leave(Node),
}

/// Entering and leaving each node in order, without recursion.
pub fn events(speller: Speller, tree: &Tree) -> Vec<Event> {
    events_of(speller, tree.nodes())
}

fn events_of(speller: Speller, nodes: &[Node]) -> Vec<Event> {
    let mut events = Vec::new();
    let mut open: Vec<(Node, usize)> = Vec::new();
    for &node in nodes {
        events.push(Event::Enter(node));
        open.push((node, node.arity(speller.grammar())));
        while let Some((done, _)) = open.pop_if(|(_, missing)| *missing == 0) {
            events.push(Event::Leave(done));
            if let Some((_, missing)) = open.last_mut() {
                *missing -= 1;
            }
        }
    }
    events
}

/// The tree's nodes, with the short derivations of ε that it leaves out. `S[ε]` would claim a production `S → ε`.
fn spelled_out(speller: Speller, tree: &Tree) -> Vec<Node> {
    let grammar = speller.grammar();
    let derivation = |node: Node| {
        let Node::Empty(head) = node else { return None };
        let (mut nodes, mut pending) = (Vec::new(), vec![Symbol::from(head)]);
        while let Some(symbol) = pending.pop() {
            if nodes.len() == MAX_EMPTY_NODES {
                return None;
            }
            let production = grammar.shortest_production(symbol.nonterminal()?)?;
            nodes.push(Node::Branch(production));
            pending.extend(grammar.body(production).iter().rev());
        }
        Some(nodes)
    };
    let mut nodes = Vec::new();
    for &node in tree.nodes() {
        match derivation(node) {
            Some(derived) => nodes.extend(derived),
            None => nodes.push(node),
        }
    }
    nodes
}

/// What stands below a nonterminal that has no children.
fn nothing(node: Node) -> &'static str {
    if matches!(node, Node::Empty(_)) { LEFT_OUT } else { "ε" }
}

fn label(speller: Speller, node: Node) -> String {
    match node.symbol(speller.grammar()) {
        Symbol::Terminal(terminal) => speller.letter(terminal),
        nonterminal => speller.symbol(nonterminal),
    }
}

fn cut(text: String) -> String {
    text.char_indices().nth(MAX_INLINE).map_or(text.clone(), |(at, _)| format!("{}…", &text[..at]))
}

/// The first pair of brackets that the labels of these nodes do not use.
fn free_brackets(speller: Speller, mut shown: impl Iterator<Item = Node>, preferred: [char; 2]) -> [char; 2] {
    let clashes = shown.any(|node| label(speller, node).contains(preferred));
    if clashes { ['⟨', '⟩'] } else { preferred }
}

/// `(E + E) * E`; nothing if there is no group, as that would only repeat the form.
fn grouped(speller: Speller, tree: &Tree) -> Option<String> {
    let [opener, closer] = free_brackets(speller, tree.frontier().into_iter().map(Node::Leaf), ['(', ')']);
    let mut leaves: Vec<String> = Vec::new();
    let (mut starts, mut groups) = (Vec::new(), Vec::new());
    for event in events(speller, tree) {
        match event {
            Event::Enter(leaf @ Node::Leaf(_)) => leaves.push(label(speller, leaf)),
            Event::Enter(Node::Branch(_)) => starts.push(leaves.len()),
            Event::Leave(Node::Branch(_)) => groups.extend(starts.pop().map(|start| start..leaves.len())),
            _ => {}
        }
    }
    groups.retain(|group| (2..leaves.len()).contains(&group.len()));
    groups.dedup();
    if groups.is_empty() {
        return None;
    }
    for group in groups {
        leaves[group.start].insert(0, opener);
        leaves[group.end - 1].push(closer);
    }
    Some(cut(leaves.join(speller.joiner())))
}

/// Both trees as in `E[E[a] + E[a]]`. Below the root, EBNF expressions get nodes of their own only if the trees differ
/// in nothing else.
pub fn labelled(speller: Speller, trees: &[Tree; 2]) -> [String; 2] {
    let both = |expressions: bool| {
        let shown = trees.each_ref().map(|tree| shown_events(speller, tree, expressions));
        let nodes = shown.iter().flatten().map(|&(Event::Enter(node) | Event::Leave(node))| node);
        let brackets = free_brackets(speller, nodes, ['[', ']']);
        shown.map(|events| with_labels(speller, &events, brackets))
    };
    let [first, second] = both(false);
    if first == second { both(true) } else { [first, second] }
}

fn shown_events(speller: Speller, tree: &Tree, expressions: bool) -> Vec<Event> {
    let is_hidden = |node: Node| match node {
        Node::Branch(production) => {
            !expressions && speller.file.expression(speller.grammar().head(production)).is_some()
        }
        Node::Leaf(_) | Node::Empty(_) => false,
    };
    let all = events_of(speller, &spelled_out(speller, tree));
    let of_root = [0, all.len() - 1];
    let is_shown =
        |&(at, Event::Enter(node) | Event::Leave(node)): &(usize, Event)| of_root.contains(&at) || !is_hidden(node);
    all.into_iter().enumerate().filter(is_shown).map(|(_, event)| event).collect()
}

fn with_labels(speller: Speller, events: &[Event], [opener, closer]: [char; 2]) -> String {
    let mut text = String::new();
    let mut just_opened = true;
    for &event in events {
        match event {
            Event::Enter(node) => {
                text += if just_opened { "" } else { " " };
                text += &label(speller, node);
                just_opened = !matches!(node, Node::Leaf(_));
                text.extend(just_opened.then_some(opener));
            }
            Event::Leave(Node::Leaf(_)) => {}
            Event::Leave(node) => {
                text += if just_opened { nothing(node) } else { "" };
                text.push(closer);
                just_opened = false;
            }
        }
    }
    cut(if text.is_empty() { "ε".into() } else { text })
}

/// The two readings of the witness's short form: grouped if each has a group and they differ, or else with every node named.
pub fn readings(speller: Speller, witness: &Witness) -> [String; 2] {
    let trees = witness.local_trees();
    match trees.each_ref().map(|tree| grouped(speller, tree)) {
        [Some(first), Some(second)] if first != second => [first, second],
        _ => labelled(speller, trees),
    }
}

/// The tree as an outline, with each run of single children on one line.
pub fn draw(speller: Speller, tree: &Tree, max_lines: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    // For each open node: the margin of its children, and how many are still to come.
    let mut open: Vec<(String, usize)> = Vec::new();
    let mut chain: Vec<String> = Vec::new();
    for node in spelled_out(speller, tree) {
        let arity = node.arity(speller.grammar());
        chain.push(label(speller, node));
        if arity == 1 {
            continue;
        }
        if lines.len() == max_lines {
            lines.push("…".into());
            break;
        }
        chain.extend((arity == 0 && !matches!(node, Node::Leaf(_))).then(|| nothing(node).into()));
        if chain.len() > MAX_CHAIN {
            chain.splice(2..chain.len() - 3, ["…".into()]);
        }
        let (branch, margin) = match open.last_mut() {
            None => (String::new(), String::new()),
            Some((margin, left)) => {
                *left -= 1;
                let (here, below) = if *left == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
                (format!("{margin}{here}"), format!("{margin}{below}"))
            }
        };
        open.pop_if(|(_, left)| *left == 0);
        let text = chain.join(" ─ ");
        let before_last = text.width() - chain.pop().map_or(0, |last| last.width());
        open.extend((arity > 0).then(|| (margin + &" ".repeat(before_last), arity)));
        lines.push(branch + &text);
        chain.clear();
    }
    lines
}

/// Both trees of a witness: those of the whole word if they are small, or else just where they differ.
pub fn draw_both(speller: Speller, witness: &Witness) -> String {
    let mut drawings = witness.trees().each_ref().map(|tree| draw(speller, tree, MAX_LINES));
    let too_large =
        |lines: &Vec<String>| lines.len() > MAX_LINES / 3 || lines.iter().any(|line| line.width() > MAX_WIDTH / 2);
    if drawings.iter().any(too_large) || drawings[0] == drawings[1] {
        drawings = witness.local_trees().each_ref().map(|tree| draw(speller, tree, MAX_LINES));
    }
    let [left_width, right_width] =
        drawings.each_ref().map(|lines| lines.iter().map(|line| line.width()).max().unwrap_or(0));
    let [left, right] = drawings;
    if left_width + right_width + 6 > MAX_WIDTH {
        return format!("{}\n\n{}", left.join("\n"), right.join("\n"));
    }
    let row = |at: usize| {
        let [left, right] = [&left, &right].map(|lines| lines.get(at).map_or("", String::as_str));
        format!("{left}{}{right}", " ".repeat(left_width + 6 - left.width())).trim_end().to_string()
    };
    (0..left.len().max(right.len())).map(row).collect::<Vec<_>>().join("\n")
}
