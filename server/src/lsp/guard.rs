//! A tower layer around the handlers, for what tower-lsp 0.20 leaves undone.

use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::task::{Context, Poll};

use futures::FutureExt;
use futures::future::BoxFuture;
use tower::Service;
use tower_lsp::jsonrpc::{Error, Request, Response};

use super::capabilities;
use super::frames::REJECTED;
use super::uris::Spellings;

pub struct Guard<S> {
    inner: S,
    shut_down: Arc<AtomicBool>,
    spellings: Arc<Spellings>,
}

impl<S> Guard<S> {
    pub fn new(inner: S, shut_down: Arc<AtomicBool>, spellings: Arc<Spellings>) -> Self {
        Self { inner, shut_down, spellings }
    }
}

impl<S> Service<Request> for Guard<S>
where
    S: Service<Request, Response = Option<Response>>,
    S::Future: Send + 'static,
    S::Error: Send + 'static,
{
    type Response = Option<Response>;
    type Error = S::Error;
    type Future = BoxFuture<'static, Result<Self::Response, Self::Error>>;

    fn poll_ready(&mut self, context: &mut Context<'_>) -> Poll<Result<(), Self::Error>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Self::Future {
        let id = request.id().cloned();
        if request.method() == REJECTED {
            let error = request.params().and_then(|params| serde_json::from_value(params.clone()).ok());
            let response = id.map(|id| Response::from_error(id, error.unwrap_or_else(Error::invalid_request)));
            return std::future::ready(Ok(response)).boxed();
        }
        self.spellings.learn(&request);
        let is_shutdown = request.method() == "shutdown";
        let request = match (request.method(), id.clone()) {
            // tower-lsp refuses `params: null` and `params: {}` where a method takes none.
            ("shutdown", Some(id)) => Request::build("shutdown").id(id).finish(),
            ("initialize", Some(id)) => {
                Request::build("initialize").id(id).params(capabilities::made_readable(request.params())).finish()
            }
            _ => request,
        };
        let (shut_down, spellings) = (self.shut_down.clone(), self.spellings.clone());
        let handler = AssertUnwindSafe(self.inner.call(request)).catch_unwind();
        let mut answer = async move {
            let response = match handler.await {
                // tower-lsp gives no answer to an unknown `$/` request.
                Ok(handled) => handled?.or_else(|| Some(Response::from_error(id?, Error::method_not_found()))),
                Err(_) => id.map(|id| Response::from_error(id, Error::internal_error())),
            };
            shut_down.fetch_or(is_shutdown && response.as_ref().is_some_and(Response::is_ok), Ordering::Relaxed);
            Ok(response.map(|response| spellings.restore_in(response)))
        }
        .boxed();
        // Running each handler up to its first await, here and now, is what keeps edits in the client's order.
        match (&mut answer).now_or_never() {
            Some(done) => std::future::ready(done).boxed(),
            None => answer,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;

    use serde_json::json;
    use tower_lsp::jsonrpc::ErrorCode;

    use super::*;

    #[tokio::test]
    async fn a_panic_is_an_internal_error_and_the_next_request_is_served() {
        let handlers = tower::service_fn(|request: Request| async move {
            tokio::task::yield_now().await;
            assert_ne!(request.method(), "fail");
            Ok::<_, Infallible>(request.id().cloned().map(|id| Response::from_ok(id, json!("served"))))
        });
        let mut guard = Guard::new(handlers, Arc::default(), Arc::default());
        let failed = guard.call(Request::build("fail").id(1).finish()).await.unwrap().unwrap();
        assert_eq!(failed.error().unwrap().code, ErrorCode::InternalError);
        assert_eq!(guard.call(Request::build("fail").finish()).await.unwrap(), None);
        let served = guard.call(Request::build("work").id(2).finish()).await.unwrap().unwrap();
        assert_eq!(served.result(), Some(&json!("served")));
    }
}
