// The panel beside the map: a taxi's plan, or a request's story.

class Details {
  constructor(clock, onChoose) {
    Object.assign(this, { clock, onChoose, panel: document.getElementById('details'), help: document.getElementById('help') });
  }

  show(choice) {
    const parts = !choice ? [] : choice.thing instanceof Taxi ? this.planOf(choice.thing, choice.pane) : this.storyOf(choice.thing, choice.pane);
    const fresh = element('div', {}, ...parts);

    // Replacing it on every frame would take a link from under the pointer.
    if (choice !== this.choice || fresh.innerHTML !== this.panel.innerHTML) this.panel.replaceChildren(...fresh.childNodes);
    this.choice = choice;
    this.help.hidden = Boolean(choice);
  }

  planOf(taxi, pane) {
    const { time, taxis } = pane.scene;
    const stops = taxi.stopsAt(time);
    const load = taxis.find(shown => shown.taxi === taxi)?.load;
    const moving = taxi.track.isMovingAt(time);
    const state = load === undefined ? 'Off shift' : stops.length ? (moving ? 'Driving' : 'Halted') : moving ? 'Driving with no stop due' : 'Idle';
    const rows = stops.map((stop, i) => this.row(stop.time, `${i + 1}. ${stop.isPickup ? 'Pick up' : 'Drop off'} `, this.link(stop.request, pane)));
    return [
      element('h3', {}, `Taxi ${taxi.name}`),
      element('p', {}, `${pane.run.name} · ${state} · ${load ?? 0} of ${taxi.seats} seats taken`),
      element('ol', {}, ...rows),
      stops.length ? element('small', {}, 'Its plan at this moment. The times and the blue path are what then happened, later changes included.') : '',
    ];
  }

  storyOf(request, pane) {
    if (this.story?.request !== request) this.story = { request, events: this.eventsOf(request, pane.run) };
    const rows = this.story.events.map(([time, text, taxi]) =>
      Object.assign(this.row(time, text, taxi ? this.link(taxi, pane) : ''), { className: time > pane.scene.time ? 'later' : '' }));
    const direct = `${lengthText(request.directMetres)} and ${durationText(request.directSeconds)} direct`;
    return [
      element('h3', {}, `Request ${request.name}`),
      element('p', {}, `${pane.run.name} · ${peopleText(request.party)} · ${direct}`),
      element('ol', {}, ...rows),
      request.dropoff < Infinity ? element('p', {}, request.coRiders ? `Shared with ${peopleText(request.coRiders)}.` : 'Rode alone.') : '',
      request.dropoff === Infinity && !request.reason ? element('p', {}, 'Unfinished when the run was cut off.') : '',
    ];
  }

  eventsOf(request, run) {
    const { requested, earliest, pickup, dropoff, rejected } = request;
    return [
      [requested, 'Asked for a ride'],
      [earliest > requested ? earliest : Infinity, 'Ready to leave'],
      ...run.assignmentsOf(request).map(({ time, taxi }) => [time, time < 0 ? 'Given by then to taxi ' : 'Given to taxi ', taxi]),
      [pickup, `Picked up after ${durationText(pickup - earliest)}`],
      [dropoff, `Arrived with a delay of ${durationText(dropoff - earliest - request.directSeconds)}`],
      [rejected, `Rejected: ${request.reason?.toLowerCase()}`],
      [request.latestArrival, 'Latest arrival allowed'],
    ].filter(([time]) => time < Infinity).sort((a, b) => a[0] - b[0]);
  }

  row(time, ...content) {
    return element('li', {}, element('time', {}, time < Infinity ? this.clock.time(time) : 'never'), element('span', {}, ...content));
  }

  link(thing, pane) {
    return element('button', { type: 'button', onclick: () => this.onChoose(pane, thing) }, thing.name);
  }
}
