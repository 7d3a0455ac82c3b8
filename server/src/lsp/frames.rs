//! Checks each frame before tower-lsp sees it, since that ends in silence at the first one that it cannot decode.

use serde_json::{Value, json};
use tokio::io::{AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader};
use tower_lsp::jsonrpc::{ErrorCode, Request, Response};

/// A bad frame becomes a request for this method, which the guard answers with the error in its parameters.
pub const REJECTED: &str = "$/sentential/rejected";

/// Room for the largest text that is read, with its escapes.
const MAX_FRAME: u64 = 256 << 20;
const MAX_HEADER_LINE: u64 = 1 << 16;

/// Copies frames until `exit` or the end of input. Dropping `output` then lets the server finish.
pub async fn relay(input: impl AsyncRead + Unpin, mut output: impl AsyncWrite + Unpin) -> std::io::Result<()> {
    let mut input = BufReader::with_capacity(1 << 16, input);
    while let Some(length) = read_header(&mut input).await? {
        let (message, is_exit) = match length.filter(|&length| length <= MAX_FRAME) {
            Some(length) => {
                let mut body = Vec::new();
                if (&mut input).take(length).read_to_end(&mut body).await? < length as usize {
                    break;
                }
                check(
                    String::from_utf8(body)
                        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()),
                )
            }
            // Its body cannot be skipped, so the next header is looked for in whatever follows.
            None => (
                rejection(Value::Null, ErrorCode::ParseError, "Content-Length must be a number of at most 256 MiB"),
                false,
            ),
        };
        output.write_all(format!("Content-Length: {}\r\n\r\n", message.len()).as_bytes()).await?;
        output.write_all(message.as_bytes()).await?;
        if is_exit {
            break;
        }
    }
    Ok(())
}

/// The next frame's length, if that is a number; nothing at the end of input.
async fn read_header(input: &mut (impl AsyncBufReadExt + Unpin)) -> std::io::Result<Option<Option<u64>>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if (&mut *input).take(MAX_HEADER_LINE).read_until(b'\n', &mut line).await? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = Some(value.trim().parse().ok());
        } else if line.trim().is_empty() && length.is_some() {
            return Ok(length);
        }
    }
}

/// The message to pass on, and whether it is `exit`.
fn check(mut body: String) -> (String, bool) {
    replace_lone_surrogates(&mut body);
    if let Ok(request) = serde_json::from_str::<Request>(&body) {
        let is_exit = request.method() == "exit";
        return (body, is_exit);
    }
    let rejected = match serde_json::from_str::<Value>(&body) {
        Ok(_) if serde_json::from_str::<Response>(&body).is_ok() => body,
        Ok(value) => {
            let id = Some(&value["id"]).filter(|id| (id.is_i64() || id.is_string()) && value.get("method").is_some());
            rejection(id.cloned().unwrap_or_default(), ErrorCode::InvalidRequest, "not a JSON-RPC 2.0 message")
        }
        Err(error) => rejection(Value::Null, ErrorCode::ParseError, &format!("not JSON: {error}")),
    };
    (rejected, false)
}

fn rejection(id: Value, code: ErrorCode, message: &str) -> String {
    tracing::warn!("rejected a frame: {message}");
    json!({"jsonrpc": "2.0", "id": id, "method": REJECTED, "params": {"code": code.code(), "message": message}})
        .to_string()
}

/// Editors that hold UTF-16 can send half of a pair, which no Rust string holds. U+FFFD has the same width.
fn replace_lone_surrogates(body: &mut String) {
    let unit = |body: &str, at: usize| u16::from_str_radix(body.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let mut from = 0;
    while let Some(at) = body.get(from..).and_then(|rest| rest.find('\\')).map(|found| from + found) {
        from = match (unit(body, at), unit(body, at + 6)) {
            (Some(0xD800..=0xDBFF), Some(0xDC00..=0xDFFF)) => at + 12,
            (Some(0xD800..=0xDFFF), _) => {
                body.replace_range(at..at + 6, "\\ufffd");
                at + 6
            }
            _ => at + 2,
        };
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let mut body = r#""\ud83d\ude00 \ud83d \ude00 \\ud83d \ud83d\ud83d\ude00""#.to_string();
        replace_lone_surrogates(&mut body);
        assert_eq!(serde_json::from_str::<String>(&body).unwrap(), "😀 \u{FFFD} \u{FFFD} \\ud83d \u{FFFD}😀");
    }
}
