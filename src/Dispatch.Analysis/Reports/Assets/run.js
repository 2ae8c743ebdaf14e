// One run, read from the arrays that RecordingWriter.cs writes. Times become seconds, and what never happens is at Infinity.

const REJECTION_SHOWN_SECONDS = 300;

function readTime(tenths) {
  return tenths === null ? Infinity : tenths / 10;
}

class RideRequest {
  constructor([name, party, taxiNumber, reason, coRiders, directSeconds, directMetres, fromX, fromY, toX, toY, ...times], reasons) {
    Object.assign(this, { name, party, taxiNumber, coRiders, directSeconds, directMetres, reason: reasons[reason], from: [fromX, fromY], to: [toX, toY] });
    [this.requested, this.earliest, this.latestArrival, this.pickup, this.dropoff, this.rejected] = times.map(readTime);
  }
}

class Taxi {
  constructor([name, seats, shiftStart, shiftEnd, x, y, drives, plans], hops, requests) {
    Object.assign(this, { name, seats, shiftStart: readTime(shiftStart), shiftEnd: readTime(shiftEnd) });
    this.track = new Track([x, y], drives.map(([time, ...numbers]) => ({ time: readTime(time), hops: numbers.map(number => hops[number]) })));
    this.plans = plans.map(([time, ...codes]) => ({ time: readTime(time), stops: codes.map(code => Taxi.stopOf(requests[code >> 1], code % 2 === 0)) }));
  }

  /** A stop's time is when it came to be served, which later plans may have moved. */
  static stopOf(request, isPickup) {
    return { request, isPickup, point: isPickup ? request.from : request.to, time: isPickup ? request.pickup : request.dropoff };
  }

  stopsAt(time) {
    return this.plans[lastBy(this.plans, time)]?.stops.filter(stop => stop.time > time) ?? [];
  }

  isOnShiftAt(time) {
    return (time >= this.shiftStart && time <= this.shiftEnd) || this.track.isMovingAt(time);
  }
}

class Run {
  constructor({ name, endsAt, requests, hops, taxis }, reasons) {
    const roads = hops.map(numbers => new Hop(numbers));
    this.name = name;
    this.endsAt = readTime(endsAt);
    this.requests = requests.map(fields => new RideRequest(fields, reasons));
    this.taxis = taxis.map(fields => new Taxi(fields, roads, this.requests));
  }

  /** Everything on the map at one time. */
  sceneAt(time) {
    const loads = this.taxis.map(() => 0);
    const [waiting, rejected] = [[], []];
    for (const request of this.requests) {
      if (time >= request.rejected) {
        if (time < request.rejected + REJECTION_SHOWN_SECONDS) rejected.push(request);
      } else if (time >= request.pickup) {
        if (time < request.dropoff) loads[request.taxiNumber] += request.party;
      } else if (time >= request.earliest && time <= this.endsAt) {
        waiting.push(request);
      }
    }
    const taxis = this.taxis
      .map((taxi, number) => ({ taxi, load: loads[number], point: taxi.track.pointAt(time) }))
      .filter(({ taxi, load }) => load > 0 || taxi.isOnShiftAt(time));
    return { time, taxis, waiting, rejected };
  }

  /** Each time that a request went to another taxi, in order. */
  assignmentsOf(request) {
    return this.taxis
      .flatMap(taxi => taxi.plans.filter(plan => plan.stops.some(stop => stop.request === request)).map(plan => ({ time: plan.time, taxi })))
      .sort((a, b) => a.time - b.time)
      .filter((assignment, i, all) => assignment.taxi !== all[i - 1]?.taxi);
  }
}
