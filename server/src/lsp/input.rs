//! Standard input, on a thread of its own. In tokio's pool it would wait behind the work that it is to cancel.

use std::io::{self, Read};
use std::pin::Pin;
use std::task::{Context, Poll};

use tokio::io::{AsyncRead, DuplexStream, ReadBuf};

use super::frames;

const PIPE_CAPACITY: usize = 1 << 20;

/// The frames that have been checked.
pub fn start() -> io::Result<DuplexStream> {
    let (checked, pipe) = tokio::io::duplex(PIPE_CAPACITY);
    std::thread::Builder::new().spawn(|| futures::executor::block_on(frames::relay(Blocking(io::stdin()), pipe)))?;
    Ok(checked)
}

/// Blocks where it could be pending, which is harmless as its thread has nothing else to do.
struct Blocking(io::Stdin);

impl AsyncRead for Blocking {
    fn poll_read(mut self: Pin<&mut Self>, _: &mut Context<'_>, buffer: &mut ReadBuf<'_>) -> Poll<io::Result<()>> {
        loop {
            match self.0.read(buffer.initialize_unfilled()) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                outcome => return Poll::Ready(outcome.map(|length| buffer.advance(length))),
            }
        }
    }
}
