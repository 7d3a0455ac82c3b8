//! Names as LaTeX writes them, such as `\mathit{expr\_list}`, `S_{1}` and `E^\prime`.

/// The commands that set their argument in some font.
const FONTS: &str = "text textit texttt textbf textrm textsf textsc textsl textnormal emph mathit mathtt mathbf mathrm \
    mathsf mathcal mathnormal operatorname underline boldsymbol mbox";
/// A backslash before one of these makes it an ordinary character.
pub(super) const ESCAPED: [char; 7] = ['{', '}', '#', '_', '$', '&', '%'];
/// No group is longer, which keeps the search for its end short.
const MAX_GROUP_LENGTH: usize = 256;

/// The letters after the backslash at the start.
pub(super) fn command(text: &str) -> Option<&str> {
    let after = text.strip_prefix('\\')?;
    Some(&after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()])
}

/// The length of the `{…}` at the start, if it ends on its line.
pub(super) fn group_length(text: &str) -> Option<usize> {
    let (mut depth, mut is_escaped) = (1, false);
    for (at, byte) in text.strip_prefix('{')?.bytes().enumerate().take(MAX_GROUP_LENGTH) {
        match byte {
            b'\n' | b'\r' => return None,
            _ if is_escaped => {}
            b'{' => depth += 1,
            b'}' if depth == 1 => return Some(at + 2),
            b'}' => depth -= 1,
            _ => {}
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    None
}

/// The length of the `\texttt{…}` or its like at the start.
pub(super) fn styled_length(text: &str) -> Option<usize> {
    let name = command(text)?;
    let length = 1 + name.len() + group_length(&text[1 + name.len()..])?;
    FONTS.split(' ').any(|font| font == name).then_some(length)
}

const PRIMES: [(&str, &str); 5] =
    [("^\\prime", "'"), ("^{\\prime}", "'"), ("^{\\prime\\prime}", "''"), ("^{'}", "'"), ("^{''}", "''")];

/// The length of the indices in braces and the primes at the start.
pub(super) fn scripts_length(text: &str) -> usize {
    let script = |rest: &str| {
        let prime = PRIMES.iter().find(|(written, _)| rest.starts_with(written)).map(|(written, _)| written.len());
        prime.or_else(|| Some(1 + group_length(rest.strip_prefix('_')?)?))
    };
    let mut length = 0;
    while let Some(more) = script(&text[length..]) {
        length += more;
    }
    length
}

/// The name without its markup. Other commands, such as `\times`, are names as they stand.
pub(super) fn plain_name(written: &str) -> String {
    let (mut name, mut rest, mut open_groups) = (String::new(), written, 0);
    while let Some(first) = rest.chars().next() {
        let mut length = first.len_utf8();
        if let Some((written, primes)) = PRIMES.iter().find(|(written, _)| rest.starts_with(written)) {
            name += primes;
            length = written.len();
        } else if first == '\\' && rest[1..].starts_with(ESCAPED) {
            name += &rest[1..2];
            length = 2;
        } else if styled_length(rest).is_some() {
            (length, open_groups) = (rest.find('{').map_or(1, |at| at + 1), open_groups + 1);
        } else if name.ends_with('_') && group_length(rest).is_some() {
            open_groups += 1;
        } else if first == '}' && open_groups > 0 {
            open_groups -= 1;
        } else {
            name.push(first);
        }
        rest = &rest[length..];
    }
    let name = name.trim();
    let unquoted = [('"', '"'), ('\'', '\''), ('`', '\'')]
        .iter()
        .find_map(|&(opener, closer)| name.strip_prefix(opener)?.strip_suffix(closer));
    match unquoted.unwrap_or(name) {
        "" => written.into(),
        name => name.into(),
    }
}
