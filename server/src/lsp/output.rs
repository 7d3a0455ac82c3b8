//! Standard output, shared by tower-lsp and by the workers, which write their own frames.
//!
//! tower-lsp turns a notification into a tree of values before it turns that into text. For a list of diagnostics,
//! that costs more than finding them.

use std::io::{self, Write};
use std::pin::Pin;
use std::sync::mpsc;
use std::task::{Context, Poll};

use tokio::io::AsyncWrite;
use tokio::sync::oneshot;

/// Ends the process once no chunk is half written: the writer holds the same lock for each.
pub fn exit_between_frames(status: i32) -> ! {
    let _output = io::stdout().lock();
    std::process::exit(status)
}

/// Each chunk is whole frames. Its sender, if it has one, is dropped once it has been written.
#[derive(Clone)]
pub struct Output(mpsc::Sender<(Vec<u8>, Option<oneshot::Sender<()>>)>);

impl Output {
    pub fn start() -> io::Result<Self> {
        let (sender, chunks) = mpsc::channel::<(Vec<u8>, _)>();
        std::thread::Builder::new().spawn(move || {
            chunks.into_iter().try_for_each(|(chunk, _waiter)| {
                let mut output = io::stdout().lock();
                output.write_all(&chunk).and_then(|()| output.flush())
            })
        })?;
        Ok(Self(sender))
    }

    /// Waits until the client has taken it, so that a slow client holds its worker back.
    pub async fn notify(&self, method: &str, params: &str) {
        let opening = format!(r#"{{"jsonrpc":"2.0","method":"{method}","params":"#);
        let length = opening.len() + params.len() + 1;
        self.write(format!("Content-Length: {length}\r\n\r\n{opening}{params}}}").into_bytes()).await;
    }

    /// Waits for all that was sent before.
    pub async fn drain(&self) {
        self.write(Vec::new()).await;
    }

    async fn write(&self, chunk: Vec<u8>) {
        let (sender, written) = oneshot::channel();
        // Either fails only once the client is gone, and the end of its input then ends the server.
        let _ = self.0.send((chunk, Some(sender)));
        let _ = written.await;
    }
}

/// tower-lsp hands over all the frames that it has at once, and since all are taken, none is ever split.
impl AsyncWrite for Output {
    fn poll_write(self: Pin<&mut Self>, _: &mut Context<'_>, frames: &[u8]) -> Poll<io::Result<usize>> {
        let sent = self.0.send((frames.into(), None));
        Poll::Ready(sent.map(|()| frames.len()).map_err(|_| io::ErrorKind::BrokenPipe.into()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
