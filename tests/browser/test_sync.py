from pathlib import Path


def test_the_browsers_replica_survives_delays_duplicates_losses_reconnects_and_reloads(visitor):
    page = visitor().page
    page.route("**/races.js", lambda route: route.fulfill(path=Path(__file__).with_name("races.js")))
    page.goto("/accounts/sign-in/")
    runs = page.evaluate(
        """async () => {
          const { Replica } = await import("/static/js/sync/replica.js");
          const { race } = await import("/races.js");
          return Array.from({ length: 200 }, (_, seed) => race(Replica, seed + 1));
        }"""
    )
    assert {seed: run["faults"] for seed, run in enumerate(runs, 1) if run["faults"]} == {}
    assert min(run["stored"] for run in runs) > 20
