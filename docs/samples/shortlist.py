"""Best insertion among the nearest few taxis: dispatch run SCENARIO --allocator-command "python3 shortlist.py"."""
import json
import sys


def tell(message):
    print(json.dumps(message), flush=True)


def ask(question):
    tell(question)
    return json.loads(sys.stdin.readline())[question["type"]]


def sum_of_arrivals(stops, times):
    return sum(time for stop, time in zip(stops, times) if stop["kind"] == "dropoff")


def insertions(request, taxi):
    stops = taxi["stops"]
    pickup, dropoff = ({"request": request["id"], "kind": kind} for kind in ("pickup", "dropoff"))
    for i in range(len(stops) + 1):
        for j in range(i, len(stops) + 1):
            yield {"taxi": taxi["id"], "stops": stops[:i] + [pickup] + stops[i:j] + [dropoff] + stops[j:]}


def decide(request, taxis, candidates):
    drives = ask({"type": "times", "from": [taxi["place"] for taxi in taxis.values()], "to": [request["pickup"]]})
    nearest = sorted(taxis, key=lambda number: drives[number][0])[:candidates]
    plans = [plan for number in sorted(nearest) for plan in insertions(request, taxis[number])]
    offers = []
    for plan, times in zip(plans, ask({"type": "schedules", "plans": plans})):
        if times is not None:
            before = taxis[plan["taxi"]]["stops"]
            cost = sum_of_arrivals(plan["stops"], times) - sum_of_arrivals(before, [stop["time"] for stop in before])
            offers.append((cost, plan))
    if not offers:
        return {"type": "decision", "reject": [{"request": request["id"], "reason": "no_feasible_taxi"}]}
    return {"type": "decision", "plans": [min(offers, key=lambda offer: offer[0])[1]]}


def main():
    options = json.loads(sys.stdin.readline())["options"]
    tell({"type": "ready", "protocol": 1})
    taxis = {}
    for message in map(json.loads, sys.stdin):
        for change in message["taxis"]:
            taxis.setdefault(change["id"], {}).update(change)
        tell(decide(message["request"], taxis, int(options.get("candidates", 5))))


if __name__ == "__main__":
    main()
