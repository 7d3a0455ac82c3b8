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

#[derive(Clone, Copy)]
pub enum Event {
    Enter(Node),
    Leave(Node),
}

/// Entering and leaving each node in order, without recursion.
pub fn events(speller: Speller, tree: &Tree) -> Vec<Event> {
    let mut events = Vec::new();
    let mut open: Vec<(Node, usize)> = Vec::new();
    for &node in tree.nodes() {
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

fn label(speller: Speller, node: Node) -> String {
    match node.symbol(speller.grammar()) {
        Symbol::Terminal(terminal) => speller.letter(terminal),
        nonterminal => speller.symbol(nonterminal),
    }
}

fn cut(text: String) -> String {
    text.char_indices().nth(MAX_INLINE).map_or(text.clone(), |(at, _)| format!("{}…", &text[..at]))
}

/// The first pair of brackets that the tree does not use as terminals.
fn free_brackets(speller: Speller, tree: &Tree, preferred: [char; 2]) -> [char; 2] {
    let clashes = tree.frontier().into_iter().any(|symbol| label(speller, Node::Leaf(symbol)).contains(preferred));
    if clashes { ['⟨', '⟩'] } else { preferred }
}

/// `(E + E) * E`
fn grouped(speller: Speller, tree: &Tree) -> String {
    let [opener, closer] = free_brackets(speller, tree, ['(', ')']);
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
    for group in groups {
        leaves[group.start].insert(0, opener);
        leaves[group.end - 1].push(closer);
    }
    cut(leaves.join(speller.joiner()))
}

/// Both trees as in `E[E[a] + E[a]]`. EBNF expressions get nodes of their own only if the trees differ in nothing else.
pub fn labelled(speller: Speller, trees: &[Tree; 2]) -> [String; 2] {
    let [first, second] = trees.each_ref().map(|tree| with_labels(speller, tree, false));
    if first == second { trees.each_ref().map(|tree| with_labels(speller, tree, true)) } else { [first, second] }
}

fn with_labels(speller: Speller, tree: &Tree, expressions: bool) -> String {
    let is_hidden = |node: Node| {
        let helper = node.symbol(speller.grammar()).nonterminal().and_then(|head| speller.file.expression(head));
        helper.is_some() && !expressions && !matches!(node, Node::Leaf(_))
    };
    let [opener, closer] = free_brackets(speller, tree, ['[', ']']);
    let mut text = String::new();
    let mut just_opened = true;
    for event in events(speller, tree) {
        match event {
            Event::Enter(node) | Event::Leave(node) if is_hidden(node) => {}
            Event::Enter(node) => {
                text += if just_opened { "" } else { " " };
                text += &label(speller, node);
                just_opened = !matches!(node, Node::Leaf(_));
                text.extend(just_opened.then_some(opener));
            }
            Event::Leave(Node::Leaf(_)) => {}
            Event::Leave(_) => {
                text.extend(std::mem::take(&mut just_opened).then_some('ε'));
                text.push(closer);
            }
        }
    }
    cut(text)
}

/// The two readings of the witness's short form: grouped if that tells them apart, or else with every node named.
pub fn readings(speller: Speller, witness: &Witness) -> [String; 2] {
    let trees = witness.local_trees();
    let [first, second] = trees.each_ref().map(|tree| grouped(speller, tree));
    if first == second { labelled(speller, trees) } else { [first, second] }
}

/// The tree as an outline, with each run of single children on one line.
pub fn draw(speller: Speller, tree: &Tree, max_lines: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    // For each open node: the margin of its children, and how many are still to come.
    let mut open: Vec<(String, usize)> = Vec::new();
    let mut chain: Vec<String> = Vec::new();
    for &node in tree.nodes() {
        let arity = node.arity(speller.grammar());
        chain.push(label(speller, node));
        if arity == 1 {
            continue;
        }
        if lines.len() == max_lines {
            lines.push("…".into());
            break;
        }
        chain.extend((arity == 0 && !matches!(node, Node::Leaf(_))).then(|| "ε".into()));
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
