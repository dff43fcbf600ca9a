function found = wptsim_solve(H, power_w, varargin)
%WPTSIM_SOLVE  Solves one channel matrix with every scheme, and bounds the optimum.
%   found = wptsim_solve(H, 15)
%   found = wptsim_solve(H, 15, 'harvester.model', 'linear', 'run.schemes', {'tdma', 'mrt'})
%
%   H is receivers x antennas. With h = H(k, :).', receiver k gets the RF power h' * S * h. The power
%   is in W, and any keys of a config may follow, each with its value.
%
%   found has the fields of `wptsim solve --json`, such as found.upper_bound_mw and
%   found.schemes.multi_beam.min_dc_mw. Each scheme also has duration (N) and covariance_w
%   (M x M x N), so a function for WPTSIM_ADD_SCHEME can return it.

validateattributes(H, {'numeric'}, {'2d', 'nonempty'}, 'wptsim_solve', 'H');
validateattributes(power_w, {'numeric'}, {'scalar', 'real'}, 'wptsim_solve', 'power_w');
if mod(numel(varargin), 2) ~= 0
    error('wptsim:settings', 'each key needs a value');
end
settings = {sprintf('--set=system.power=%.17g W', power_w)};
for i = 1:2:numel(varargin)
    validateattributes(varargin{i}, {'char', 'string'}, {'nonempty'}, 'wptsim_solve', 'each key');
    key = char(varargin{i});
    settings{end + 1} = ['--set=' key '=' as_text(varargin{i + 1}, key)]; %#ok<AGROW>
end

file = [tempname() '.mat'];
parts = struct('H_re', full(double(real(H))), 'H_im', full(double(imag(H)))); % so that a real H is not in doubt
save(file, '-struct', 'parts', '-v7');
remove = onCleanup(@() delete(file));
found = jsondecode(wptsim('solve', '--channels', file, '--json', '--set=channel.axes=receiver,antenna', settings{:}));

for name = fieldnames(found.schemes)'
    slots = found.schemes.(name{1}).slots;
    S = zeros(found.antennas, found.antennas, numel(slots));
    for n = 1:numel(slots)
        for beam = slots(n).beams(:)'
            w = complex(beam.re, beam.im);
            S(:, :, n) = S(:, :, n) + beam.power_w * (w * w');
        end
    end
    found.schemes.(name{1}).duration = arrayfun(@(slot) slot.duration, slots(:));
    found.schemes.(name{1}).covariance_w = S;
end
end

function text = as_text(value, key)
if isnumeric(value)
    text = strjoin(arrayfun(@(x) sprintf('%.17g', x), value(:)', 'UniformOutput', false), ',');
elseif ischar(value) || isstring(value) || iscellstr(value)
    value = cellstr(value);
    text = strjoin(value(:)', ',');
else
    error('wptsim:settings', 'the value of %s must be numbers, text, or a cell of texts', key);
end
end
